#pragma once
#include <stddef.h>

typedef long ssize_t;

_Noreturn void _exit(int);
int isatty(int);
ssize_t write(int, const void *, size_t);
ssize_t read(int, void *, size_t);
