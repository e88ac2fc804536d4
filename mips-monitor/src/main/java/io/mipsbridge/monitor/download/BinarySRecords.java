package io.mipsbridge.monitor.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** IDT/sim's S-records: S3 and S7 with raw bytes in place of hex digits. */
public final class BinarySRecords implements RecordFormat {
  private static final int MAX_DATA = 200;

  @Override
  public Chunk record(int address, byte[] data, int start, boolean first) {
    int end = Math.min(data.length, start + MAX_DATA);
    return new Chunk(
        encode('3', address + start, Arrays.copyOfRange(data, start, end)), start, end);
  }

  @Override
  public String end(int entry) {
    return encode('7', entry, new byte[0]);
  }

  @Override
  public Optional<String> greeting() {
    return Optional.empty();
  }

  @Override
  public boolean continuesAfterNak() {
    return true;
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
