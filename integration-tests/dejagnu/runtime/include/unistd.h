#pragma once
#include <stddef.h>

_Noreturn void _exit(int);
int isatty(int);
