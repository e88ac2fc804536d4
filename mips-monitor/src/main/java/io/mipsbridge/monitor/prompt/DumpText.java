package io.mipsbridge.monitor.prompt;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the S3 records that {@code dump} prints. */
public final class DumpText {
  private static final Pattern RECORD = Pattern.compile("S3((?:\\p{XDigit}{2}){6,255})[\r\n]");

  private DumpText() {}

  /** The bytes from {@code address} on, up to the first record that is damaged or out of place. */
  public static byte[] parse(String text, int address) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    Matcher match = RECORD.matcher(text);
    while (match.find()) {
      byte[] record = HexFormat.of().parseHex(match.group(1));
      int sum = 0;
      for (byte value : record) {
        sum += value;
      }
      if ((sum & 0xff) != 0xff
          || (record[0] & 0xff) != record.length - 1
          || ByteBuffer.wrap(record).getInt(1) != address + data.size()) {
        break;
      }
      data.write(record, 5, record.length - 6);
    }
    return data.toByteArray();
  }
}
