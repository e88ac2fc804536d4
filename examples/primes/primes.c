/* Counts primes, and prints through the monitor. */

/* PMON offers its routines in a table of addresses in ROM. Entry 5 is printf. */
typedef int printf_routine(const char *format, ...);
#define printf (((printf_routine **) 0xbfc00500)[5])

struct tally { int count; int largest; };

struct tally found;
int limit = 1000;

int is_prime(int n)
{
    for (int divisor = 2; divisor * divisor <= n; divisor++)
        if (n % divisor == 0)
            return 0;
    return 1;
}

void search(int from, int to)
{
    for (int n = from; n < to; n++) {
        if (is_prime(n)) {
            found.count++;
            found.largest = n;
        }
    }
}

int main(void)
{
    printf("Looking for primes below %d\n", limit);
    search(2, limit);
    printf("Found %d; the largest is %d\n", found.count, found.largest);
    return 0;
}
