package io.mipsbridge.session.agent;

import io.mipsbridge.monitor.error.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** A program whose registers and memory are a function of their numbers. */
final class FakeMachine implements Machine {
  static final int REGISTERS = 72;
  static final long UNREADABLE = 0x1000;

  private final boolean offersLowHalves;
  final List<Integer> wholeReads = new ArrayList<>();

  FakeMachine(boolean offersLowHalves) {
    this.offersLowHalves = offersLowHalves;
  }

  /** Register 2 holds 0x0000000200000002, and so on: no upper half is a sign extension. */
  @Override
  public long register(int number) {
    wholeReads.add(number);
    return valueOf(number);
  }

  @Override
  public OptionalInt lowHalf(int number) {
    return offersLowHalves ? OptionalInt.of((int) valueOf(number)) : OptionalInt.empty();
  }

  /** Each byte holds the lowest byte of its address, and the byte order is big. */
  @Override
  public long memory(long address, int size) {
    if ((int) address == UNREADABLE) {
      throw new RefusedException("nothing is there");
    }
    long value = 0;
    for (int i = 0; i < size; i++) {
      value = value << 8 | ((address + i) & 0xff);
    }
    return value;
  }

  @Override
  public int addressBits() {
    return Integer.SIZE;
  }

  private static long valueOf(int number) {
    if (number >= REGISTERS) {
      throw new RefusedException("there is no register " + number);
    }
    return number * 0x1_0000_0001L;
  }
}
