package io.mipsbridge.monitor;

import java.util.List;

/** A request of debug mode. {@code flags} follows the numbers, and may be empty. */
record Request(char command, List<Long> numbers, String flags) {
  static Request of(char command, long address, long data) {
    return new Request(command, List.of(address, data), "");
  }

  static long unsigned(int value) {
    return Integer.toUnsignedLong(value);
  }

  /** Whether it reads or writes memory or a register. */
  boolean isAccess() {
    return "dihprtDIHPRT".indexOf(command) >= 0;
  }

  boolean writesMemory() {
    return "DIHP".indexOf(command) >= 0;
  }

  /** Whether it reads a register or kseg0, where no device is. */
  boolean readsWithoutEffect() {
    return "rt".indexOf(command) >= 0
        || ("dihp".indexOf(command) >= 0 && numbers.get(0).intValue() >>> 29 == 4);
  }

  String text(boolean shortNumbers) {
    StringBuilder text = new StringBuilder(number(0, shortNumbers)).append(' ').append(command);
    numbers.forEach(value -> text.append(' ').append(number(value, shortNumbers)));
    return flags.isEmpty() ? text.toString() : text + " " + flags;
  }

  private static String number(long value, boolean shortest) {
    String hex = "0x" + Long.toHexString(value);
    String decimal = Long.toUnsignedString(value);
    return shortest && decimal.length() < hex.length() ? decimal : hex;
  }
}
