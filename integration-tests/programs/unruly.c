/* Does what the workload does not: it prints, faults, and spins until a debugger lets it go. */

#include "pmon.h"

int *volatile nowhere;
volatile int released;
volatile unsigned laps;

int fetch(int *from)
{
    return *from;
}

void spin(void)
{
    while (!released)
        laps++;
}

int main(void)
{
    pmon_printf("hello %d from %s\n", 7, "the board");
    int status = fetch(nowhere);
    pmon_printf("spinning\n");
    spin();
    return status;
}
