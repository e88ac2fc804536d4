/* The monitor's routines, through its table of 32-bit addresses in ROM. Right for every ABI. */

#define PMON_ROUTINE(type, n) ((type) (long) ((int *) (long) (int) 0xbfc00500)[n])

#define pmon_write PMON_ROUTINE(int (*)(int, const void *, int), 1)
#define pmon_printf PMON_ROUTINE(int (*)(const char *, ...), 5)
#define pmon_exit PMON_ROUTINE(void (*)(int), 8)
