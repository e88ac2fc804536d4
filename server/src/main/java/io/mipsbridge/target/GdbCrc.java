package io.mipsbridge.target;

import java.util.Arrays;
import java.util.zip.CRC32;

/** gdb's CRC: the usual CRC-32, but high bit first and not inverted at the end. */
final class GdbCrc {
  private final CRC32 mirrored = new CRC32();

  static int of(byte[] data, int from, int to) {
    GdbCrc crc = new GdbCrc();
    crc.update(Arrays.copyOfRange(data, from, to));
    return crc.value();
  }

  void update(byte[] data) {
    for (byte value : data) {
      mirrored.update(Integer.reverse(value) >>> 24);
    }
  }

  int value() {
    return ~Integer.reverse((int) mirrored.getValue());
  }
}
