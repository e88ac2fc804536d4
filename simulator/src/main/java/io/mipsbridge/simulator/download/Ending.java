package io.mipsbridge.simulator.download;

/** One of the things that a monitor says after a good download. Their order is the dialect's. */
public enum Ending {
  ACKNOWLEDGEMENT,
  TOTAL,
  ENTRY_ADDRESS_EQUALS,
  ENTRY_ADDRESS_IS
}
