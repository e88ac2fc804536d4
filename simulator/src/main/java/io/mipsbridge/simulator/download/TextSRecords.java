package io.mipsbridge.simulator.download;

import java.util.Arrays;
import java.util.HexFormat;

/** Motorola S-records in hex. */
final class TextSRecords implements LineFormat {
  private static final int ADDRESS_COLUMN = 4;
  private static final int NO_ENTRY = 0xdead_beef;

  private final LoadTarget target;

  TextSRecords(LoadTarget target) {
    this.target = target;
  }

  @Override
  public void load(String line) throws BadRecord {
    if (!line.startsWith("S")) {
      throw new BadRecord(BadRecord.Kind.CHARACTER);
    }
    switch (line.length() < 2 ? ' ' : line.charAt(1)) {
      case '0', '4' -> {} // a header; symbols
      case '1', '2', '3' -> {
        SRecord record = parse(line, target);
        target.store(record.address(), record.data());
        record.checkSum();
      }
      case '7', '8', '9' -> target.end(entry(line));
      default -> throw new BadRecord(BadRecord.Kind.TYPE);
    }
  }

  /** An end record is not checked: it ends the download whatever is wrong with it. */
  private static int entry(String line) {
    int end = ADDRESS_COLUMN + 2 * ('9' - line.charAt(1) + 2);
    String digits = line.length() < end ? "" : line.substring(ADDRESS_COLUMN, end);
    return digits.matches("\\p{XDigit}+") ? HexFormat.fromHexDigits(digits) : NO_ENTRY;
  }

  /** The data before a bad character is stored, as the firmware stores while it reads. */
  private static SRecord parse(String line, LoadTarget target) throws BadRecord {
    int sound = 2 + (int) line.chars().skip(2).takeWhile(HexFormat::isHexDigit).count();
    if (sound < ADDRESS_COLUMN) {
      throw new BadRecord(BadRecord.Kind.CHARACTER);
    }
    if (line.length() != ADDRESS_COLUMN + 2 * HexFormat.fromHexDigits(line, 2, ADDRESS_COLUMN)) {
      throw new BadRecord(BadRecord.Kind.LENGTH);
    }
    byte[] bytes = HexFormat.of().parseHex(line, 2, sound & -2);
    SRecord record = new SRecord(line.charAt(1), Arrays.copyOf(bytes, line.length() / 2 - 1));
    if (sound == line.length()) {
      return record;
    }
    int soundData = record.data().length + 1 - (line.length() / 2 - sound / 2);
    if (soundData >= 0) {
      target.store(record.address(), Arrays.copyOf(record.data(), soundData));
    }
    throw new BadRecord(BadRecord.Kind.CHARACTER);
  }
}
