package io.mipsbridge.monitor.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class FormatsTest {
  private static final int ADDRESS = 0x8010_0000;

  @Example
  void fastLinesAreThoseThatRealFirmwareTook() {
    assertThat(FastFormat.address(ADDRESS)).isEqualTo("/ACAEAAA/CGA");
    byte[] data = Arrays.copyOf("hello %d\n".getBytes(ISO_8859_1), 16);
    assertThat(FastFormat.data(data, 0, 540).encoded()).isEqualTo("aGVsbG8gJWQKAAAAAAAA/BAA/Cg4");
  }

  @Provide
  Arbitrary<byte[]> images() {
    return Combinators.combine(Arbitraries.longs(), Arbitraries.integers().between(1, 30_000))
        .as(
            (seed, length) -> {
              Random random = new Random(seed);
              byte[] data = new byte[length];
              random.nextBytes(data);
              int from = random.nextInt(length);
              Arrays.fill(data, from, from + random.nextInt(length - from), (byte) 0);
              return data;
            });
  }

  @Property(seed = "1", tries = 60)
  void fastLinesFitTheBoardAndDecodeToTheData(@ForAll("images") byte[] data) {
    ByteArrayOutputStream decoded = new ByteArrayOutputStream();
    while (decoded.size() < data.length) {
      Chunk chunk = FastFormat.data(data, decoded.size(), FastFormat.MAX_BEFORE_CHECKSUM);
      assertThat(chunk.encoded().length()).isLessThan(548);
      decode(chunk.encoded(), decoded, data.length);
      assertThat(decoded.size()).isEqualTo(chunk.end());
    }
    assertThat(decoded.toByteArray()).isEqualTo(data);
  }

  private static void decode(String line, ByteArrayOutputStream out, int length) {
    int sum = 0;
    for (int at = 0; at < line.length(); at += 4) {
      String group = line.substring(at, at + 4);
      assertThat(group.matches("[o.][AZS]..")).as("one bit from a harmful command").isFalse();
      byte[] bytes =
          Base64.getDecoder()
              .decode(group.replaceFirst("^/.", "AA").replace(',', '+').replace('.', '/'));
      int value = new BigInteger(1, bytes).intValue();
      switch (group.substring(0, 2)) {
        case "/C" -> assertThat(value).isEqualTo(sum & 0xfff);
        case "/B" -> out.write(value);
        case "/Z" -> {
          assertThat(length - out.size())
              .as("room for any count")
              .isGreaterThanOrEqualTo(3 * 0xfff);
          out.writeBytes(new byte[3 * value]);
        }
        default -> out.writeBytes(bytes);
      }
      sum += (value >> 12) + (value & 0xfff);
    }
    assertThat(line).matches(".*/C..");
  }

  @Property(seed = "2", tries = 8)
  void srecCatReadsTheBinaryRecordsAsTheData(@ForAll("images") byte[] data) throws Exception {
    StringBuilder records = new StringBuilder();
    for (int at = 0; at < data.length; ) {
      Chunk chunk = BinarySRecords.record(ADDRESS, data, at, BinarySRecords.MAX_DATA);
      records.append(chunk.encoded());
      at = chunk.end();
    }
    byte[] input = (records + BinarySRecords.end(ADDRESS)).getBytes(ISO_8859_1);
    assertThat(srecCat(input, "-Integrated_Device_Technology -offset - 0x80100000 -o - -binary"))
        .isEqualTo(data);
  }

  @Example
  void srecCatWritesTheSameBytes() throws Exception {
    byte[] data = "sixteen bytes ok".getBytes(ISO_8859_1);
    byte[] theirs =
        srecCat(
            data,
            "-binary -offset 0x80100000 -execution-start-address 0x80100000 -o - -Integrated_Device_Technology -address-length=4 -disable=header -disable=data-count");
    assertThat(BinarySRecords.record(ADDRESS, data, 0, 200).encoded() + BinarySRecords.end(ADDRESS))
        .isEqualTo(new String(theirs, ISO_8859_1));
  }

  @Property(seed = "3", tries = 100)
  void noRecordPassesItsChecksumWithAByteDoubledOrDroppedAndFilled(@ForAll("images") byte[] data) {
    String record = BinarySRecords.record(ADDRESS, data, 0, BinarySRecords.MAX_DATA).encoded();
    for (int at = 3; at < record.length() - 1 && record.length() > 9; at++) {
      String doubled = record.substring(2, at + 1) + record.substring(at, record.length() - 1);
      String dropped =
          record.substring(2, at) + record.substring(at + 1) + BinarySRecords.filler(record);
      assertThat(List.of(doubled.chars().sum() & 0xff, dropped.chars().sum() & 0xff))
          .doesNotContain(0xff);
    }
  }

  private static byte[] srecCat(byte[] input, String arguments) throws Exception {
    Path file = Files.write(Files.createTempFile("records", null), input);
    try {
      List<String> command = new ArrayList<>(List.of("srec_cat", file.toString()));
      command.addAll(List.of(arguments.split(" ")));
      Process process = new ProcessBuilder(command).start();
      byte[] output = process.getInputStream().readAllBytes();
      assertThat(process.waitFor())
          .as(new String(process.getErrorStream().readAllBytes(), UTF_8))
          .isZero();
      return output;
    } finally {
      Files.delete(file);
    }
  }
}
