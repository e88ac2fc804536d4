package io.mipsbridge.monitor.prompt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Locale;

class DumpFuzzTest {
  @FuzzTest
  void onlyRecordsWithTheRightCountAndChecksumGiveData(byte[] input) {
    String text = new String(input, ISO_8859_1);
    DumpText.parse(text)
        .forEach(
            (address, data) -> {
              byte[] body =
                  ByteBuffer.allocate(5 + data.length)
                      .put((byte) (5 + data.length))
                      .putInt(address)
                      .put(data)
                      .array();
              int sum = new String(body, ISO_8859_1).chars().sum();
              assertThat(text.toLowerCase(Locale.ROOT))
                  .contains("s3%s%02x".formatted(HexFormat.of().formatHex(body), ~sum & 0xff));
            });
  }
}
