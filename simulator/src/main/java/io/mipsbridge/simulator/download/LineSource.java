package io.mipsbridge.simulator.download;

import org.jspecify.annotations.Nullable;

/** Where the lines of a download come from. */
public interface LineSource {
  char ACK = 0x06;
  char NAK = 0x15;

  /** The loader's buffer, which must hold the line's end too. A longer line comes in pieces. */
  int BUFFER = 549;

  /** Returns null at the end of a file. */
  @Nullable String readLine();

  /** Sends a character back, if there is a way back. */
  default void reply(char character) {}

  default void close() {}
}
