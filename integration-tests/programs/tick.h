/* A timer tick through the program's own vector. Interrupts go to isr(), which runs with Status.EXL
   set and returns the frame to resume; all else goes on to the monitor. Build with -march=mips3. */

#include "pmon.h"

#define mfc0(r) ({ unsigned v_; __asm__ volatile("mfc0 %0,$" #r "; nop" : "=r"(v_)); v_; })
#define mtc0(r, v) __asm__ volatile("mtc0 %0,$" #r "; nop; nop" : : "r"(v) : "memory")

/* Indices into a frame. */
enum { FRAME_A0 = 8, FRAME_PC = 36, FRAME_WORDS = 40 };

unsigned *isr(unsigned *frame);
void vector(void);

#define SAVED "1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,28,30,31"

__asm__(".pushsection .text.vector, \"ax\"; .set push; .set noreorder; .set noat\n"
        "vector: mfc0 $26, $13; nop; andi $26, 0x7c; beqz $26, 1f; lui $26, 0xbfc0\n"
        "  lw $26, 0x530($26); jr $26; nop\n"
        "1: addiu $sp, -160\n"
        "  .irp r," SAVED "\n sw $\\r, 16+4*\\r($sp)\n .endr\n"
        "  mfc0 $8, $14; mfhi $9; mflo $10; sw $8, 144($sp); sw $9, 148($sp); sw $10, 152($sp)\n"
        "  jal isr; move $4, $sp; move $sp, $2\n"
        "  lw $8, 144($sp); lw $9, 148($sp); lw $10, 152($sp); mtc0 $8, $14; mthi $9; mtlo $10\n"
        "  .irp r," SAVED "\n lw $\\r, 16+4*\\r($sp)\n .endr\n"
        "  addiu $sp, 160; eret\n"
        ".set pop; .popsection");

static inline void next_tick(void) { mtc0(11, mfc0(9) + 3000); }

static inline void take_vector(void (*handler)(void)) {
  volatile unsigned *general = (unsigned *) 0x80000180;
  general[0] = 0x08000000 | ((unsigned) handler >> 2 & 0x3ffffff);
  general[1] = 0;
  PMON_ROUTINE(void (*)(int, int), 11)(0, 0);
}

static inline void start_ticking(void) {
  take_vector(vector);
  next_tick();
  mtc0(12, mfc0(12) | 0x8001);
}
