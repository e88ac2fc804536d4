package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.program.SavedRegisters;
import java.util.List;
import java.util.Locale;

/** {@code r} with a name that begins with f, whatever follows. */
final class FloatRegisterCommand {
  private FloatRegisterCommand() {}

  static void run(Shell shell, List<String> words) {
    SavedRegisters registers = shell.machine().registers();
    int stride = registers.hasWideFloats() ? 1 : 2;
    String which = words.get(0).substring(1);
    Pager pager = shell.pager();
    if (which.equals("*") && words.size() == 1) {
      for (int number = 0; number < 32; number += stride) {
        pager.println(describe(registers, number));
      }
      return;
    }
    if (!which.matches("[12]?\\d|3[01]")) {
      throw CommandFailure.usage("bad register number");
    }
    int number = Integer.parseInt(which);
    switch (words.size()) {
      case 1 -> pager.println(describe(registers, number & -stride));
      case 2 -> registers.set(SavedRegisters.F0 + number, shell.evaluate(words.get(1)));
      default -> throw CommandFailure.usage("bad arg count");
    }
  }

  private static String describe(SavedRegisters registers, int number) {
    long bits = registers.get(SavedRegisters.F0 + number);
    return String.format(
        Locale.ROOT,
        "$f%-2d = %08x/%08x sp=%e dp=%e",
        number,
        bits >>> 32,
        (int) bits,
        Float.intBitsToFloat((int) bits),
        Double.longBitsToDouble(bits));
  }
}
