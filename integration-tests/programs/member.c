/* One of several programs that differ only in IDENTITY, which is also the exit code. */

#include "pmon.h"

volatile int identity = IDENTITY;
volatile int held;
volatile unsigned laps;

void checkpoint(int number)
{
}

void wait_while_held(void)
{
    while (held)
        laps++;
}

int main(int argc, char **argv)
{
    for (int number = 0; number < 3; number++)
        checkpoint(number);
    wait_while_held();
    pmon_printf("member %d is done\n", identity);
    return identity;
}
