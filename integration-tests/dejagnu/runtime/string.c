#include <string.h>

void *memset(void *to, int value, size_t size)
{
    while (size--)
        ((char *) to)[size] = value;
    return to;
}

void *memcpy(void *to, const void *from, size_t size)
{
    while (size--)
        ((char *) to)[size] = ((const char *) from)[size];
    return to;
}

int memcmp(const void *left, const void *right, size_t size)
{
    for (const unsigned char *l = left, *r = right; size--; l++, r++)
        if (*l != *r)
            return *l - *r;
    return 0;
}

size_t strlen(const char *text)
{
    size_t length = 0;
    while (text[length])
        length++;
    return length;
}

char *strcpy(char *to, const char *from)
{
    return memcpy(to, from, strlen(from) + 1);
}

int strcmp(const char *left, const char *right)
{
    return memcmp(left, right, strlen(left) + 1);
}

char *strcat(char *to, const char *from)
{
    strcpy(to + strlen(to), from);
    return to;
}
