package io.mipsbridge.simulator.cpu;

/** The FPU's registers. Without Status.FR they are 32 bits wide and a double takes a pair. */
final class FloatRegisters {
  private static final long WORD = 0xffff_ffffL;

  private final SystemRegisters system;
  private final long[] values = new long[32];

  FloatRegisters(SystemRegisters system) {
    this.system = system;
  }

  long get(FloatFormat format, int number) {
    return format == FloatFormat.SINGLE ? values[number] & WORD : doubleword(number);
  }

  void set(FloatFormat format, int number, long value) {
    if (format == FloatFormat.SINGLE) {
      setWord(number, (int) value);
    } else {
      setDoubleword(number, value);
    }
  }

  long operand(FloatFormat format, int number) {
    return get(format, checked(format, number));
  }

  /** Returns the number, unless it names the odd half of a pair as a double: that raises RI. */
  int checked(FloatFormat format, int number) {
    if (format == FloatFormat.DOUBLE && (number & 1) != 0 && !system.hasWideFloatRegisters()) {
      throw Fault.reservedInstruction();
    }
    return number;
  }

  int word(int number) {
    return (int) values[number];
  }

  void setWord(int number, int value) {
    values[number] = (values[number] & ~WORD) | (value & WORD);
  }

  void setHighWord(int number, int value) {
    setDoubleword(number, (long) value << 32 | (doubleword(number) & WORD));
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
