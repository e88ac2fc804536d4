package io.mipsbridge.target;

import java.nio.ByteOrder;

/** Numbers of one to eight bytes, in a board's byte order. */
public final class Numbers {
  private Numbers() {}

  public static byte[] toBytes(long value, int size, ByteOrder order) {
    byte[] bytes = new byte[size];
    for (int i = 0; i < size; i++) {
      bytes[position(i, size, order)] = (byte) (value >> (8 * i));
    }
    return bytes;
  }

  public static long unsigned(byte[] bytes, ByteOrder order) {
    long value = 0;
    for (int i = 0; i < bytes.length; i++) {
      value |= (bytes[position(i, bytes.length, order)] & 0xffL) << (8 * i);
    }
    return value;
  }

  public static long signed(byte[] bytes, ByteOrder order) {
    int unused = 64 - 8 * bytes.length;
    return unsigned(bytes, order) << unused >> unused;
  }

  /** {@code big} or {@code little}. */
  public static String word(ByteOrder order) {
    return order.equals(ByteOrder.BIG_ENDIAN) ? "big" : "little";
  }

  private static int position(int significance, int size, ByteOrder order) {
    return order.equals(ByteOrder.BIG_ENDIAN) ? size - 1 - significance : significance;
  }
}
