#include <stdlib.h>
#include <string.h>
#include <unistd.h>

extern char __bss_start[], __bss_end[], __heap_start[], __heap_end[];
int main(int, char **, char **);

static size_t heap_used;

void __run_main(void)
{
    static char *arguments[] = { "program", NULL };
    memset(__bss_start, 0, __bss_end - __bss_start);
    exit(main(1, arguments, arguments + 1));
}

__attribute__((noinline)) void exit(int status)
{
    _exit(status);
}

void abort(void)
{
    _exit(134);
}

/* Nothing is ever given back: the tests are short. Some read past a block and expect zeros, which
   a fresh QEMU has, but not a board that has run another program. */
void *malloc(size_t size)
{
    if (size > (size_t) (__heap_end - __heap_start) - heap_used)
        return NULL;
    void *block = __heap_start + heap_used;
    size = (size + 15) & ~(size_t) 15;
    heap_used += size;
    return memset(block, 0, size);
}

void *calloc(size_t count, size_t size)
{
    return __builtin_mul_overflow(count, size, &size) ? NULL : malloc(size);
}

void free(void *block)
{
}

int atoi(const char *text)
{
    int negative = *text == '-', value = 0;
    for (text += negative; *text >= '0' && *text <= '9'; text++)
        value = 10 * value + *text - '0';
    return negative ? -value : value;
}
