package io.mipsbridge.simulator.cpu;

/** The FPU's control and status register. */
final class Fcsr {
  private static final int WRITABLE = 0xff83_ffff;

  private int value;

  int get() {
    return value;
  }

  void set(int value) {
    this.value = value & WRITABLE;
  }
}
