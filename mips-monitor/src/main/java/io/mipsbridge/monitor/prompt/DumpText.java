package io.mipsbridge.monitor.prompt;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the S3 records that {@code dump} prints. */
public final class DumpText {
  private static final Pattern RECORD = Pattern.compile("S3(\\p{XDigit}{12,512})[\r\n]");

  private DumpText() {}

  /** Returns the data of each sound record by its address. Damaged ones are left out. */
  public static Map<Integer, byte[]> parse(String text) {
    Map<Integer, byte[]> records = new LinkedHashMap<>();
    for (Matcher match = RECORD.matcher(text); match.find(); ) {
      if (match.group(1).length() % 2 == 0) {
        byte[] record = HexFormat.of().parseHex(match.group(1));
        if (isSound(record)) {
          records.put(
              ByteBuffer.wrap(record).getInt(1), Arrays.copyOfRange(record, 5, record.length - 1));
        }
      }
    }
    return records;
  }

  private static boolean isSound(byte[] record) {
    int sum = 0;
    for (byte value : record) {
      sum += value;
    }
    return (sum & 0xff) == 0xff && (record[0] & 0xff) == record.length - 1;
  }
}
