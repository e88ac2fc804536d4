/* Spins until a debugger lets it go, and then exits with 7. */

/* Not in .bss, which the start-up code clears: it can be set before the start. */
volatile int released __attribute__((section(".data")));
volatile unsigned laps;

void spin(void)
{
    while (!released)
        laps++;
}

int finish(void)
{
    return 7;
}

int main(void)
{
    spin();
    return finish();
}

/* Enough data, and random enough, for a checksum to be worth a helper on the board. */
__asm__(".section .rodata\n"
        ".set noise, 1\n"
        ".rept 1500\n"
        ".set noise, (noise * 1103515245 + 12345) & 0x7fffffff\n"
        ".word noise\n"
        ".endr\n"
        ".text");
