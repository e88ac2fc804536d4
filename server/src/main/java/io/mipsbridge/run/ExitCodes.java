package io.mipsbridge.run;

/** The exit codes that are the bridge's own, and not a program's. */
public final class ExitCodes {
  /** The command line or a file is wrong. */
  public static final int USAGE_ERROR = 2;

  /** A port, a board or a file could not be used. */
  public static final int BENCH_ERROR = 125;

  static final int FAILED = 1;
  static final int TIMED_OUT = 124;

  /** The signal's number is added. */
  static final int SIGNALLED = 128;

  private ExitCodes() {}
}
