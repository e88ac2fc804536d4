package io.mipsbridge.dcache;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A plain array of seeded bytes that notes each call, and misbehaves on request. */
final class ArrayMemory implements Memory<IOException> {
  static final int SIZE = 1024;

  final byte[] bytes = new byte[SIZE];
  final List<String> calls = new ArrayList<>();
  int readAhead;
  int readableEnd = SIZE;
  boolean failing;

  ArrayMemory(long seed) {
    new Random(seed).nextBytes(bytes);
  }

  byte[] at(long address, int length) {
    return Arrays.copyOfRange(bytes, (int) address, (int) address + length);
  }

  @Override
  public byte[] read(long address, int length) throws IOException {
    calls.add("read " + address + "+" + length);
    if (failing) {
      throw new IOException("no answer");
    }
    return at(address, (int) Math.max(0, Math.min(length + readAhead, readableEnd - address)));
  }

  /** A failing write gets half way. */
  @Override
  public void write(long address, byte[] data) throws IOException {
    calls.add("write " + address + "+" + data.length);
    System.arraycopy(data, 0, bytes, (int) address, failing ? data.length / 2 : data.length);
    if (failing) {
      throw new IOException("no answer");
    }
  }
}
