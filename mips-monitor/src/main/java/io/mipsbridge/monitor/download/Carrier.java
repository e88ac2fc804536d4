package io.mipsbridge.monitor.download;

/** Makes one try at a download, from the prompt back to the prompt. */
interface Carrier {
  int ACK = 0x06;
  int NAK = 0x15;

  /** Sends the block from the offset {@code start} on, where {@code failures} tries have failed. */
  Attempt send(Block block, int start, int failures);
}
