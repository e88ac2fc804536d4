package io.mipsbridge.monitor.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** IDT/sim's S-records: S3 and S7 with raw bytes in place of hex digits. */
final class BinarySRecords {
  static final int MAX_DATA = 200;

  private BinarySRecords() {}

  /**
   * The record that starts at {@code data[start]}, where {@code data[0]} belongs at {@code
   * address}.
   *
   * <p>A doubled byte pushes the checksum out of the record, and goes unnoticed if the two are
   * equal. So the record is shortened until its checksum occurs nowhere else in it.
   */
  static Chunk record(int address, byte[] data, int start, int mostBytes) {
    for (int end = Math.min(data.length, start + mostBytes); ; end--) {
      String encoded = encode('3', address + start, Arrays.copyOfRange(data, start, end));
      int last = encoded.length() - 1;
      if (end == start + 1 || encoded.indexOf(encoded.charAt(last), 2) == last) {
        return new Chunk(encoded, start, end);
      }
    }
  }

  /** Ends the download; the monitor takes {@code entry} as the pc. */
  static String end(int entry) {
    return encode('7', entry, new byte[0]);
  }

  /**
   * A byte with which to finish a record that has lost one. The checksum then fails for certain,
   * because it is not the byte that was lost. Between records the monitor ignores it.
   */
  static char filler(String record) {
    char filler = 0xff;
    while (record.indexOf(filler) >= 0) {
      filler--;
    }
    return filler;
  }

  private static String encode(char type, int address, byte[] data) {
    byte[] body =
        ByteBuffer.allocate(5 + data.length)
            .put((byte) (data.length + 5))
            .putInt(address)
            .put(data)
            .array();
    String text = new String(body, ISO_8859_1);
    return "S" + type + text + (char) (~text.chars().sum() & 0xff);
  }
}
