package io.mipsbridge.monitor.prompt;

/** One way to bring a board back to its prompt. */
public enum Nudge {
  /** Ends a half-typed line, and restarts output that ^S stopped. */
  RETURN,
  /** Leaves a debug mode whose sequence numbers are unknown. */
  LEAVE_DEBUG_MODE,
  BREAK,
  CONTROL_C,
  /** Ends a fast-format download with a bad line, which leaves the pc alone. */
  SPOIL_FAST_DOWNLOAD,
  /** Ends a fast-format download on a monitor that passes over bad lines. */
  END_FAST_DOWNLOAD,
  END_S_RECORDS
}
