package io.mipsbridge.target;

/** Guesses how far a run of reads will go on. */
final class ReadAhead {
  private static final int LARGEST_GAP = 64;
  private static final int MOST = 1024;

  private long lastEnd = -1;
  private int run;

  /** How many bytes to fetch beyond this fill: as many as the run has already used. */
  int after(long address, int length) {
    boolean sequential = address >= lastEnd && address - lastEnd <= LARGEST_GAP && lastEnd >= 0;
    run = sequential ? run : 0;
    return Math.min(MOST, run) & ~3;
  }

  void fetched(long address, int asked, int fetched) {
    lastEnd = address + fetched;
    run += asked;
  }

  void reset() {
    lastEnd = -1;
  }
}
