package io.mipsbridge.monitor.download;

/** Makes one try at a download, from the prompt back to the prompt. */
interface Carrier {

  /** Sends the block from the offset {@code start} on, where {@code failures} tries have failed. */
  Attempt send(Block block, int start, int failures);
}
