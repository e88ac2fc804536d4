package io.mipsbridge.simulator.hardware;

import java.util.HexFormat;

/** Characters sent back to back at one rate. */
final class Burst {
  /** What a receiver makes of a character at the wrong rate: long runs of equal bits. */
  private static final byte[] NOISE = HexFormat.of().parseHex("0080f8fe78e066e6");

  private final byte[] bytes;
  private final boolean isBreak;
  private final int baud;
  private final long start;
  private final long characterNanos;
  private int sampled;
  private int taken;

  Burst(byte[] bytes, boolean isBreak, int baud, long start, long characterNanos) {
    this.bytes = bytes;
    this.isBreak = isBreak;
    this.baud = baud;
    this.start = start;
    this.characterNanos = characterNanos;
  }

  long nextArrival() {
    return start + (taken + 1) * characterNanos;
  }

  long lastArrival() {
    return start + bytes.length * characterNanos;
  }

  int remaining() {
    return bytes.length - taken;
  }

  /** Receives, at the rate given, all that has arrived by now. A rate of 0 matches any other. */
  void sample(long now, int receiverBaud) {
    long arrived = characterNanos == 0 ? bytes.length : (now - start) / characterNanos;
    boolean garbled = baud != 0 && receiverBaud != 0 && baud != receiverBaud;
    for (; sampled < Math.min(arrived, bytes.length); sampled++) {
      if (garbled) {
        bytes[sampled] = NOISE[bytes[sampled] & 7];
      }
    }
  }

  boolean hasSampled() {
    return taken < sampled;
  }

  int take() {
    int value = bytes[taken++] & 0xff;
    return isBreak ? SerialPort.BREAK : value;
  }
}
