package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.terminal.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * Some bits of a register, as {@code r} shows them.
 *
 * @param radix 2, 10 or 16; ignored if the values have names
 */
record Field(String name, int lowBit, int bits, int radix, List<String> names, boolean writable) {
  static Field number(String name, int lowBit, int bits, int radix) {
    return new Field(name, lowBit, bits, radix, List.of(), true);
  }

  static Field named(String name, int lowBit, int bits, String names) {
    return new Field(name, lowBit, bits, 10, Words.split(names), true);
  }

  /** One-bit fields, from the bit given downwards. */
  static List<Field> flags(int highBit, String names) {
    List<Field> flags = new ArrayList<>();
    for (String name : Words.split(names)) {
      flags.add(number(name, highBit - flags.size(), 1, 2));
    }
    return flags;
  }

  long mask() {
    return ((1L << bits) - 1) << lowBit;
  }

  int width() {
    int widest = radix == 10 ? (bits + 2) / 3 + 1 : paddedDigits();
    if (!names.isEmpty()) {
      widest = names.stream().mapToInt(String::length).max().orElseThrow();
    }
    return Math.max(name.length(), widest);
  }

  String show(long register) {
    int value = (int) ((register & 0xffff_ffffL & mask()) >>> lowBit);
    if (!names.isEmpty()) {
      return names.get(value);
    }
    String digits = Integer.toString(value, radix);
    return "0".repeat(Math.max(0, paddedDigits() - digits.length())) + digits;
  }

  private int paddedDigits() {
    return radix == 2 ? bits : radix == 16 ? (bits + 3) / 4 : 0;
  }
}
