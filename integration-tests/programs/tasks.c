/* Two tasks run the same code, and every tick switches between them. Exits with 6. */

#include "tick.h"

unsigned stack[1024], *saved[2];
volatile unsigned switches, current, work[2];

unsigned *isr(unsigned *frame) {
  next_tick();
  saved[current] = frame;
  current ^= 1;
  switches++;
  return saved[current];
}

int bump(int id, int n) {
  int next = n + 1;
  work[id] = next;
  return next;
}

int task(int id) {
  int n = 0;
  while (id || switches < 1000) {
    n = bump(id, n);
    if (work[id] != n) return 1;
  }
  return 6;
}

int main(void) {
  saved[1] = &stack[1024 - FRAME_WORDS - 8];
  saved[1][FRAME_A0] = 1;
  saved[1][FRAME_PC] = (unsigned) task;
  start_ticking();
  return task(0);
}
