package io.mipsbridge.monitor.download;

/** Makes one try at a download, from the prompt back to the prompt. */
interface Carrier {
  /** Sends {@code data} from {@code start} on; {@code data[0]} belongs at {@code address}. */
  Attempt send(int address, byte[] data, int start, int entry);
}
