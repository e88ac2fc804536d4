/* Output goes nowhere, as on /dev/null: the reference board has no console. */
#include <stdio.h>
#include <unistd.h>

FILE *stdin, *stdout, *stderr;

int printf(const char *format, ...) { return 0; }
int fprintf(FILE *stream, const char *format, ...) { return 0; }
int puts(const char *text) { return 0; }
int fputs(const char *text, FILE *stream) { return 0; }
int fputc(int character, FILE *stream) { return character; }
size_t fwrite(const void *data, size_t size, size_t count, FILE *stream) { return count; }
int putchar(int character) { return character; }
int fflush(FILE *stream) { return 0; }
int setvbuf(FILE *stream, char *buffer, int mode, size_t size) { return 0; }
int fileno(FILE *stream) { return 0; }
int isatty(int descriptor) { return 0; }
ssize_t write(int descriptor, const void *data, size_t size) { return size; }
ssize_t read(int descriptor, void *data, size_t size) { return 0; }
