package io.mipsbridge.monitor;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.prompt.DumpText;
import io.mipsbridge.monitor.wire.Sayings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One read of memory by {@code dump}. Only what arrived damaged is asked for again. A record's
 * checksum has 8 bits, so on a noisy line a byte counts only once it has come twice.
 */
final class Dump {
  private static final int BLOCK = 16 * 1024;

  private final Modes modes;
  private final int address;
  private final String port;
  private final Runnable eachLine;
  private final byte[] data;
  private final BitSet heard = new BitSet();
  private final BitSet trusted = new BitSet();
  private int readable;

  Dump(Modes modes, int address, int length, String port, Runnable eachLine) {
    this.eachLine = eachLine;
    this.modes = modes;
    this.address = address;
    this.port = port;
    this.data = new byte[length];
    this.readable = length;
  }

  /** The readable prefix. */
  byte[] read() {
    int failures = 0;
    for (int from = 0; from < readable; from = trusted.nextClearBit(from)) {
      int next = trusted.nextSetBit(from);
      int to = Math.min(next < 0 ? readable : Math.min(next, readable), from + BLOCK);
      failures = fetch(from, to) ? 0 : failures + 1;
      if (failures >= modes.wires.patience().retries()) {
        throw new RefusedException(
            "the monitor's dump of 0x%08x keeps arriving damaged".formatted(address + from));
      }
    }
    return Arrays.copyOf(data, readable);
  }

  /** Returns whether anything was gained. */
  private boolean fetch(int from, int to) {
    String text =
        modes.prompt().run("dump %x %x%s".formatted(address + from, to - from, port), eachLine);
    SortedMap<Integer, byte[]> records = new TreeMap<>();
    DumpText.parse(text).forEach((at, bytes) -> records.put(at - address, bytes));
    records
        .entrySet()
        .removeIf(
            record -> record.getKey() < from || record.getKey() > to - record.getValue().length);
    int reached = from;
    for (Map.Entry<Integer, byte[]> record : records.entrySet()) {
      if (record.getKey() != reached) {
        modes.wires.health().fault();
      }
      reached = record.getKey() + record.getValue().length;
    }
    boolean gained = false;
    if (Sayings.isException(text)) {
      readable = reached;
      gained = true;
    } else if (reached < to) {
      modes.wires.health().fault();
    }
    for (Map.Entry<Integer, byte[]> record : records.entrySet()) {
      gained |= take(record.getKey(), record.getValue());
    }
    return gained;
  }

  private boolean take(int from, byte[] bytes) {
    int to = from + bytes.length;
    boolean first = heard.nextClearBit(from) < to;
    boolean sure =
        first
            ? !modes.wires.health().noisy()
            : Arrays.equals(data, from, to, bytes, 0, bytes.length);
    System.arraycopy(bytes, 0, data, from, bytes.length);
    heard.set(from, to);
    trusted.set(from, to, sure);
    return first || sure;
  }
}
