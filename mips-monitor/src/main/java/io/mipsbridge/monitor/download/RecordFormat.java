package io.mipsbridge.monitor.download;

import java.util.Optional;

/** A way to encode a download. Encoded text has a char for each byte on the line. */
public interface RecordFormat {
  /**
   * The record that starts at {@code data[start]}, where {@code data[0]} belongs at {@code
   * address}. A {@code first} record relies on no earlier one.
   */
  Chunk record(int address, byte[] data, int start, boolean first);

  /** Ends the download; the monitor takes {@code entry} as the pc. */
  String end(int entry);

  /** A record that changes nothing, to learn that the board is listening; empty if none exists. */
  Optional<String> greeting();

  /** Whether a NAK asks for the record again; otherwise it has ended the download. */
  boolean continuesAfterNak();
}
