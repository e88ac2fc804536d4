#pragma once
#include <stddef.h>

#define BUFSIZ 1024
#define _IONBF 2

typedef struct stream FILE;
extern FILE *stdin, *stdout, *stderr;

int printf(const char *, ...);
int fprintf(FILE *, const char *, ...);
int puts(const char *);
int fputs(const char *, FILE *);
int fputc(int, FILE *);
size_t fwrite(const void *, size_t, size_t, FILE *);
int putchar(int);
int fflush(FILE *);
int setvbuf(FILE *, char *, int, size_t);
int fileno(FILE *);
