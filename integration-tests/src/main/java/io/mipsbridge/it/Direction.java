package io.mipsbridge.it;

/** Which way a byte crosses the serial line. */
public enum Direction {
  TO_BOARD,
  TO_HOST
}
