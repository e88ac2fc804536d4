/*
 * The fixed part of a random program: a tick, tasks, code that changes, and self-checks.
 * The includer defines PERIOD, TASKS, ROUNDS, ONINTR and LEAVES_TICKING, and the function work().
 */
#include "pmon.h"

#define pmon_onintr PMON_ROUTINE(void (*)(int, void *), 10)
#define pmon_flush_cache PMON_ROUTINE(void (*)(int, int), 11)

#define mfc0(r) ({ unsigned v_; __asm__ volatile("mfc0 %0,$" #r "; nop" : "=r"(v_) :: "memory"); v_; })
#define mtc0(r, v) __asm__ volatile("mtc0 %0,$" #r "; nop; nop" :: "r"(v) : "memory")
#define syscall() __asm__ volatile("syscall" ::: "memory")
#define wait() __asm__ volatile(".word 0x42000020" ::: "memory")
#define check(holds) do { if (!(holds)) { failed_line = __LINE__; _exit(1); } } while (0)
#define FUNCTION __attribute__((noipa))

#define TICKING 0x8001
#define VECTORS ((volatile unsigned *) 0x80000000)
#define VECTOR_WORDS 128
#define OVERLAY_WORDS 12
#define BUFFER_WORDS 6

/* The id with which gdb calls functions. It may do so with interrupts off, so they must not wait. */
#define DEBUGGER 2

enum { STARTING = 1, RUNNING, ENDING };
enum { FRAME_EPC = 36 };

void _exit(int) __attribute__((noreturn));
void work(unsigned id, unsigned round);
void vector(void), entry(void);
unsigned overlay(unsigned), patched(unsigned), answer(void);

/* These two are not in .bss, so that a load alone resets them. */
volatile unsigned phase = STARTING, knob = 1;
volatile unsigned ticks, syscalls, current, last, failed_line, shared;
volatile unsigned rounds[2], added[3], slots[3][4], entries[8][3];
volatile unsigned *volatile beats[2], *volatile waiting[2];
unsigned vectors_left[VECTOR_WORDS], second_stack[1024], *frames[2];
struct { void *next; void (*handler)(void); } links[2] = {{0, entry}, {0, entry}};

__asm__(
    ".pushsection .text.kernel, \"ax\"; .set push; .set noreorder; .set noat; .set mips3\n"
    ".macro each op\n"
    ".irp r,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,28,30,31\n"
    "\\op $\\r, 16+4*\\r($sp)\n"
    ".endr\n"
    ".endm\n"
    ".macro function name\n"
    ".globl \\name; .type \\name, @function; \\name:\n"
    ".endm\n"

    /* Interrupts and syscalls are the program's; all else goes to the monitor. */
    "function vector\n"
    "  mfc0 $k0, $13; nop; andi $k0, 0x5c; beqz $k0, entry; lui $k0, 0xbfc0\n"
    "  lw $k0, 0x530($k0); jr $k0; nop\n"
    "function entry\n"
    "  addiu $sp, -160; each sw\n"
    "  mfc0 $8, $14; mfhi $9; mflo $10; sw $8, 144($sp); sw $9, 148($sp); sw $10, 152($sp)\n"
    "  jal handler; move $4, $sp; move $sp, $2\n"
    "  lw $8, 144($sp); lw $9, 148($sp); lw $10, 152($sp); mtc0 $8, $14; mthi $9; mtlo $10\n"
    "  each lw; addiu $sp, 160; eret\n"

    /* The program writes the first two of these, and gdb the third. */
    "function overlay\n"
    "  .space 48; .size overlay, . - overlay\n"
    "function patched\n"
    "  addiu $2, $4, 0; jr $31; nop; .size patched, . - patched\n"
    "function answer\n"
    "  addiu $2, $0, 0; jr $31; nop; .size answer, . - answer\n"
    ".set pop; .popsection");

/* Runs with Status.EXL set, so it shares no code with the tasks. Returns the frame to resume. */
FUNCTION unsigned *handler(unsigned *frame)
{
    if (mfc0(13) & 0x7c) {
        frame[FRAME_EPC] += 4;
        /* The first tick is armed here, where no stop can come between Count and Compare. */
        if (syscalls++ == 0)
            mtc0(11, mfc0(9) + PERIOD);
        return frame;
    }
    mtc0(11, mfc0(9) + PERIOD);
    ticks++;
    for (int id = 0; id < TASKS; id++) {
        if (beats[id])
            ++*beats[id];
        if (waiting[id])
            ++*waiting[id];
    }
    frames[current] = frame;
    current = (current + 1) % TASKS;
    return frames[current];
}

/* Its code becomes a buffer once it has run. */
FUNCTION void board_init(void)
{
    for (int i = 0; i < 4; i++)
        slots[DEBUGGER][i] = i;
    last = 1;
    last = 2;
}

FUNCTION void await_tick(unsigned id)
{
    volatile unsigned flag = 0;
    if (id == DEBUGGER)
        return;
    waiting[id] = &flag;
    while (!flag) ;
    waiting[id] = 0;
}

FUNCTION void overlay_ready(void)
{
    last++;
}

FUNCTION unsigned run_overlay(const unsigned *words, unsigned x)
{
    for (int i = 0; i < OVERLAY_WORDS; i++)
        ((volatile unsigned *) overlay)[i] = words[i];
    pmon_flush_cache(0, 0);
    overlay_ready();
    return overlay(x);
}

FUNCTION void change_code(unsigned round)
{
    volatile unsigned *buffer = (unsigned *) board_init;
    for (int i = 0; i < BUFFER_WORDS; i++) {
        check(round == 0 || buffer[i] == ((round - 1) << 8 | i) << 6);
        buffer[i] = (round << 8 | i) << 6;
    }
    *(volatile unsigned *) patched = 0x24820000 | (round & 0x7fff);
    pmon_flush_cache(2, (int) patched);
    check(patched(5) == 5 + (round & 0x7fff));
}

/* Both tasks go on until each has had its rounds, so either can always meet a breakpoint. */
FUNCTION void task(unsigned id)
{
    volatile unsigned beat = 0;
    beats[id] = &beat;
    while (id || rounds[0] < ROUNDS || rounds[TASKS - 1] < ROUNDS) {
        check((mfc0(12) & TICKING) == TICKING);
        work(id, rounds[id]);
        answer();
        rounds[id]++;
    }
    beats[id] = 0;
    check(beat > 0);
}

FUNCTION void second_task(void)
{
    task(1);
    check(0);
}

FUNCTION void take_exceptions(void)
{
    if (ONINTR) {
        pmon_onintr(0, &links[0]);
        pmon_onintr(8, &links[1]);
    } else {
        VECTORS[0x180 / 4] = 0x08000000 | ((unsigned) vector >> 2 & 0x3ffffff);
        VECTORS[0x184 / 4] = 0;
        pmon_flush_cache(0, 0);
    }
    for (int i = 0; i < VECTOR_WORDS; i++)
        vectors_left[i] = VECTORS[i];
}

int main(void)
{
    check((mfc0(12) & TICKING) != TICKING);
    board_init();
    frames[1] = &second_stack[1024 - 48];
    frames[1][FRAME_EPC] = (unsigned) second_task;
    take_exceptions();
    syscall();
    phase = RUNNING;
    mtc0(12, mfc0(12) | TICKING);
    task(0);
    phase = ENDING;
    mtc0(12, mfc0(12) & ~1);
    /* The second task, and a call that gdb made in it, may each be between the two counts. */
    check(shared - added[0] - added[1] - added[DEBUGGER] <= 2);
    for (int i = 0; i < VECTOR_WORDS; i++)
        check(vectors_left[i] == VECTORS[i]);
    if (LEAVES_TICKING)
        mtc0(12, mfc0(12) | 1);
    return 2 + knob + answer();
}
