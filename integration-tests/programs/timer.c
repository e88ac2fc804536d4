/* Waits for ticks, exits with 45, and leaves its vector and its tick on. */

#include "tick.h"

volatile unsigned ticks;
int total;

unsigned *isr(unsigned *frame) {
  next_tick();
  ticks++;
  return frame;
}

__attribute__((noipa)) int add(int a, int b) { return a + b; }

__attribute__((noipa)) void delay(unsigned n) {
  unsigned until = ticks + n;
  while (ticks < until) {}
  total += ticks < until;
}

int main(void) {
  start_ticking();
  for (int i = 0; i < 10; i++) {
    total = add(total, i);
    delay(2);
  }
  return total;
}
