package io.mipsbridge.monitor.prompt;

/** One way to bring a board back to its prompt. */
public enum Nudge {
  /** Enters the command line, and restarts output that ^S stopped. */
  RETURN,
  /** Leaves a debug mode whose sequence numbers are unknown. */
  LEAVE_DEBUG_MODE,
  /** Sends a BREAK, if the link can. */
  BREAK,
  /** Abandons a half-typed command, which a CR would run, or a program that uses the console. */
  CONTROL_C,
  /** Ends a fast-format download with a bad line, which leaves the pc alone. */
  SPOIL_FAST_DOWNLOAD,
  /** Ends a fast-format download on a monitor that passes over bad lines. */
  END_FAST_DOWNLOAD,
  /** Ends a download of binary S-records. */
  END_S_RECORDS
}
