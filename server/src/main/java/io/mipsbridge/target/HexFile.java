package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file of Motorola S-records or of Intel hex. */
final class HexFile {
  private static final Pattern RECORD = Pattern.compile("(?i)(?:S\\d|:)\\p{XDigit}{4}");
  private static final int LOOKED_AT = 4096;
  private static final int MOST_RUNS = 1 << 16;
  private static final int WRITTEN_PER_RECORD = 240;
  private static final int INTEL_SEGMENT = 0x1_0000;
  // By the record's type. An S-record of type 4 does not exist.
  private static final List<Integer> S_ADDRESS_BYTES = List.of(2, 2, 3, 4, 0, 2, 3, 4, 3, 2);
  private static final List<Integer> INTEL_DATA_BYTES = List.of(-1, 0, 2, 4, 2, 4);

  private record Run(int line, Address start, ByteArrayOutputStream bytes) {
    Address end() {
      return start.plus(bytes.size());
    }
  }

  private final String name;
  private final List<Run> runs = new ArrayList<>();
  private int line;
  private int dataRecords;
  private boolean intel;
  private boolean ended;
  private boolean segmented;
  private long base;
  private long entry;

  /** Refuses a damaged file, and names the line. */
  HexFile(String name, byte[] file) {
    this.name = name;
    lines(file, file.length).forEachOrdered(this::read);
    if (intel && !ended) {
      throw bad("the file ends without an end-of-file record, so it may have been cut short");
    }
  }

  static boolean recognises(byte[] file) {
    return lines(file, LOOKED_AT)
        .filter(text -> !text.isEmpty())
        .limit(1)
        .anyMatch(text -> RECORD.matcher(text).lookingAt());
  }

  // Windows tools add a byte-order mark, or write UTF-16; older ones end with ^Z or pad with NUL.
  private static Stream<String> lines(byte[] file, int most) {
    boolean utf16 = file.length > 1 && (file[0] ^ file[1]) == 1 && (file[0] | 1) == -1;
    return new BufferedReader(
            new InputStreamReader(new ByteArrayInputStream(file, 0, most), utf16 ? UTF_16 : UTF_8))
        .lines()
        .map(text -> text.replace('\ufeff', ' ').trim());
  }

  /** Zero is how both formats say that there is none. */
  Optional<Address> entry() {
    return Optional.of(new Address(entry)).filter(any -> entry != 0);
  }

  /** In the order of their addresses, with neighbours joined. */
  List<Image.Piece> pieces() {
    runs.sort(Comparator.comparingLong(run -> run.start().canonical().value()));
    List<Image.Piece> pieces = new ArrayList<>();
    for (int first = 0, next; first < runs.size(); first = next) {
      Address start = runs.get(first).start();
      int size = 0;
      for (next = first; next < runs.size() && offset(start, runs.get(next)) <= size; next++) {
        size = Math.max(size, (int) offset(start, runs.get(next)) + runs.get(next).bytes().size());
      }
      pieces.add(new Image.Piece(start, join(runs.subList(first, next), size)));
    }
    return pieces;
  }

  private static long offset(Address start, Run run) {
    return run.start().canonical().value() - start.canonical().value();
  }

  private byte[] join(List<Run> neighbours, int size) {
    byte[] joined = new byte[size];
    int filled = 0;
    for (Run run : neighbours) {
      byte[] bytes = run.bytes().toByteArray();
      int at = (int) offset(neighbours.get(0).start(), run);
      int shared = Math.min(bytes.length, filled - at);
      int differs = Arrays.mismatch(joined, at, at + shared, bytes, 0, shared);
      if (differs >= 0) {
        line = run.line();
        throw bad(
            "the data from here on and other records disagree at " + run.start().plus(differs));
      }
      System.arraycopy(bytes, 0, joined, at, bytes.length);
      filled = Math.max(filled, at + bytes.length);
    }
    return joined;
  }

  private void read(String text) {
    line++;
    if (text.isEmpty()) {
      return;
    }
    if (ended) {
      throw bad("there is more after the record that ends the file");
    }
    intel |= text.startsWith(":") && runs.isEmpty();
    if (!RECORD.matcher(text).lookingAt() || intel != text.startsWith(":")) {
      throw bad(intel ? "this is no Intel hex record" : "this is no S-record");
    }
    if (intel) {
      readIntel(checked(text.substring(1), 5, 0));
    } else {
      readMotorola(text.charAt(1) - '0', checked(text.substring(2), 1, 0xff));
    }
  }

  /**
   * The record's bytes. The first counts all but {@code uncounted}, and they add up to {@code sum}.
   */
  private byte[] checked(String digits, int uncounted, int sum) {
    if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw bad("it has a character that is no hex digit");
    }
    int length = HexFormat.fromHexDigits(digits, 0, 2) + uncounted;
    if (digits.length() != 2 * length) {
      throw bad(
          "its count asks for %d hex digits, and it has %d".formatted(2 * length, digits.length()));
    }
    byte[] record = HexFormat.of().parseHex(digits);
    int excess = (sum(record) - sum) & 0xff;
    if (excess != 0) {
      byte found = record[length - 1];
      throw bad(
          "its checksum is %02X, and should be %02X".formatted(found, (byte) (found - excess)));
    }
    return record;
  }

  private static int sum(byte[] record) {
    return IntStream.range(0, record.length).map(i -> record[i]).sum();
  }

  private void readMotorola(int type, byte[] record) {
    int data = 1 + S_ADDRESS_BYTES.get(type);
    if (type == 4 || record.length <= data) {
      throw bad(type == 4 ? "there is no record type S4" : "it is too short for its address");
    }
    long address = number(record, 1, data);
    switch (type) {
      case 0 -> {
        // A header, with the module's name.
      }
      case 1, 2, 3 -> {
        dataRecords++;
        add(address, record, data, record.length - 1);
      }
      case 5, 6 -> {
        if (address != dataRecords % (1L << (8 * (data - 1)))) {
          throw bad("it counts %d data records, and there are %d".formatted(address, dataRecords));
        }
      }
      default -> {
        entry = address;
        ended = true;
      }
    }
  }

  private void readIntel(byte[] record) {
    int type = record[3] & 0xff;
    int end = record.length - 1;
    if (type >= INTEL_DATA_BYTES.size() || (type != 0 && end - 4 != INTEL_DATA_BYTES.get(type))) {
      throw bad("there is no record of type %02X with %d bytes".formatted(type, end - 4));
    }
    int offset = (int) number(record, 1, 3);
    switch (type) {
      case 0 -> {
        // Under a segment address, the offset wraps round.
        int wrap = segmented ? Math.min(end, 4 + INTEL_SEGMENT - offset) : end;
        add(base + offset, record, 4, wrap);
        add(base, record, wrap, end);
      }
      case 1 -> ended = true;
      case 2, 4 -> {
        segmented = type == 2;
        base = number(record, 4, 6) << (segmented ? 4 : 16);
      }
      case 3 -> entry = (number(record, 4, 6) << 4) + number(record, 6, 8);
      default -> entry = number(record, 4, 8);
    }
  }

  private static long number(byte[] record, int from, int to) {
    return Numbers.unsigned(Arrays.copyOfRange(record, from, to), ByteOrder.BIG_ENDIAN);
  }

  private void add(long address, byte[] record, int from, int to) {
    Address start = Image.throughKseg0(new Address(address));
    if (from == to) {
      return;
    }
    if (runs.isEmpty() || !runs.get(runs.size() - 1).end().equals(start)) {
      if (runs.size() == MOST_RUNS) {
        throw bad("the data is in more than " + MOST_RUNS + " separate parts");
      }
      runs.add(new Run(line, start, new ByteArrayOutputStream()));
    }
    runs.get(runs.size() - 1).bytes().write(record, from, to - from);
  }

  private RefusedException bad(String why) {
    return new RefusedException("%s, line %d: %s".formatted(name, line, why));
  }

  /** As S-records. */
  static byte[] write(List<Image.Piece> pieces, Address entry) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (Image.Piece piece : pieces) {
      for (int at = 0; at < piece.bytes().length; at += WRITTEN_PER_RECORD) {
        int end = Math.min(piece.bytes().length, at + WRITTEN_PER_RECORD);
        text.writeBytes(
            record("S3", piece.address().plus(at), Arrays.copyOfRange(piece.bytes(), at, end)));
      }
    }
    text.writeBytes(record("S7", entry, new byte[0]));
    return text.toByteArray();
  }

  private static byte[] record(String type, Address address, byte[] data) {
    ByteBuffer record = ByteBuffer.allocate(data.length + 6);
    record.put((byte) (data.length + 5)).putInt(address.low()).put(data);
    record.put((byte) ~sum(record.array()));
    return (type + HexFormat.of().formatHex(record.array()) + "\n").getBytes(US_ASCII);
  }
}
