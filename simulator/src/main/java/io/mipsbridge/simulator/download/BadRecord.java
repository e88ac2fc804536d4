package io.mipsbridge.simulator.download;

/** A record that the loader refuses. */
final class BadRecord extends Exception {
  private static final long serialVersionUID = 1;

  /** In the order and the words of the monitor's summary. */
  enum Kind {
    CHARACTER("bad char"),
    LENGTH("bad length"),
    TYPE("bad type"),
    CHECKSUM("bad checksum"),
    ADDRESS("bad load address");

    final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  final Kind kind;

  BadRecord(Kind kind) {
    super(kind.words, null, false, false);
    this.kind = kind;
  }
}
