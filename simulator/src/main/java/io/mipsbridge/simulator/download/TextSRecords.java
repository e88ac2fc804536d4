package io.mipsbridge.simulator.download;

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
        SRecord record = parse(line);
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

  private static SRecord parse(String line) throws BadRecord {
    if (line.length() % 2 != 0) {
      throw new BadRecord(BadRecord.Kind.LENGTH);
    }
    if (!line.chars().skip(2).allMatch(HexFormat::isHexDigit)) {
      throw new BadRecord(BadRecord.Kind.CHARACTER);
    }
    return new SRecord(line.charAt(1), HexFormat.of().parseHex(line, 2, line.length()));
  }
}
