package io.mipsbridge.target;

import java.util.zip.CRC32;

/** gdb's CRC: the usual CRC-32, but high bit first and not inverted at the end. */
final class GdbCrc {
  private final CRC32 mirrored = new CRC32();

  void update(byte[] data) {
    for (byte value : data) {
      mirrored.update(Integer.reverse(value) >>> 24);
    }
  }

  int value() {
    return ~Integer.reverse((int) mirrored.getValue());
  }
}
