package io.mipsbridge.simulator.cpu;

/** The FPU's registers. Without Status.FR they are 32 bits wide and a double takes a pair. */
final class FloatRegisters {
  private static final long WORD = 0xffff_ffffL;

  private final SystemRegisters system;
  private final long[] values = new long[32];

  FloatRegisters(SystemRegisters system) {
    this.system = system;
  }

  int word(int number) {
    return (int) values[number];
  }

  void setWord(int number, int value) {
    values[number] = (values[number] & ~WORD) | (value & WORD);
  }

  long doubleword(int number) {
    if (system.hasWideFloatRegisters()) {
      return values[number];
    }
    return values[number | 1] << 32 | (values[number & ~1] & WORD);
  }

  void setDoubleword(int number, long value) {
    if (system.hasWideFloatRegisters()) {
      values[number] = value;
    } else {
      setWord(number & ~1, (int) value);
      setWord(number | 1, (int) (value >> 32));
    }
  }
}
