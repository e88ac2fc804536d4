package io.mipsbridge.simulator.cpu;

import java.util.ArrayList;
import java.util.List;

/** The registers of a CPU, numbered as gdb numbers them. */
final class Snapshot {
  static final int STATUS = 32;
  static final int LO = 33;
  static final int HI = 34;
  static final int BAD_VADDR = 35;
  static final int CAUSE = 36;
  static final int PC = 37;
  static final int F0 = 38;
  static final int FCSR = 70;
  static final int SIZE = 71;

  /** QEMU's timer has a clock of its own, so these bits of Cause rise at another instruction. */
  private static final int TIMER = Cp0.CAUSE_TI | 1 << (Cp0.CAUSE_IP_SHIFT + Cp0.TIMER_LINE);

  private static final List<String> SPECIAL =
      List.of("status", "lo", "hi", "badvaddr", "cause", "pc");

  private final long[] values;

  Snapshot(long[] values) {
    this.values = values;
    // QEMU's stub is not consistent about extending registers that are only 32 bits wide.
    boolean wideFloats = (values[STATUS] & Cp0.STATUS_FR) != 0;
    for (int number = wideFloats ? FCSR : F0; number <= FCSR; number++) {
      values[number] = (int) values[number];
    }
    // CE means something only for CpU.
    boolean unusable =
        (values[CAUSE] & Cp0.CAUSE_CODE) >> Cp0.CAUSE_CODE_SHIFT == ExceptionCode.CPU.code();
    values[CAUSE] = (int) values[CAUSE] & ~(TIMER | (unusable ? 0 : Cp0.CAUSE_CE));
  }

  static Snapshot of(Cpu cpu) {
    long[] values = new long[SIZE];
    boolean paired = (cpu.cp0(Cp0.STATUS) & Cp0.STATUS_FR) == 0;
    for (int number = 0; number < 32; number++) {
      values[number] = cpu.gpr(number);
      values[F0 + number] = paired && number % 2 == 1 ? cpu.fpr(number - 1) >> 32 : cpu.fpr(number);
    }
    values[STATUS] = cpu.cp0(Cp0.STATUS);
    values[LO] = cpu.lo();
    values[HI] = cpu.hi();
    values[BAD_VADDR] = cpu.cp0(Cp0.BAD_VADDR);
    values[CAUSE] = cpu.cp0(Cp0.CAUSE);
    values[PC] = cpu.pc();
    values[FCSR] = cpu.fcsr();
    return new Snapshot(values);
  }

  long pc() {
    return values[PC];
  }

  List<String> differencesFrom(Snapshot qemu, Snapshot before) {
    List<String> differences = new ArrayList<>();
    for (int number = 0; number < SIZE; number++) {
      if (values[number] != qemu.values[number]) {
        differences.add(
            "%s was %x and is %x, but QEMU has %x"
                .formatted(
                    name(number), before.values[number], values[number], qemu.values[number]));
      }
    }
    return differences;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int number = 0; number < SIZE; number++) {
      text.append("%s=%x ".formatted(name(number), values[number]));
    }
    return text.toString();
  }

  private static String name(int number) {
    if (number < STATUS) {
      return "$" + number;
    }
    if (number < F0) {
      return SPECIAL.get(number - STATUS);
    }
    return number == FCSR ? "fcsr" : "$f" + (number - F0);
  }
}
