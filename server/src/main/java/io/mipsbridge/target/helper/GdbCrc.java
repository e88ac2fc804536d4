package io.mipsbridge.target.helper;

import java.util.Arrays;
import java.util.zip.CRC32;

/** gdb's CRC: the usual CRC-32, but high bit first and not inverted at the end. */
public final class GdbCrc {
  private final CRC32 mirrored = new CRC32();

  public static int of(byte[] data, int from, int to) {
    GdbCrc crc = new GdbCrc();
    crc.update(Arrays.copyOfRange(data, from, to));
    return crc.value();
  }

  public void update(byte[] data) {
    for (byte value : data) {
      mirrored.update(Integer.reverse(value) >>> 24);
    }
  }

  public int value() {
    return ~Integer.reverse((int) mirrored.getValue());
  }
}
