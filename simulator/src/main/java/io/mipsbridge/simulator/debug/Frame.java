package io.mipsbridge.simulator.debug;

/** What came of waiting for a packet. */
sealed interface Frame {
  record Data(int sequence, String text) implements Frame {}

  record Acknowledgement(int sequence) implements Frame {}

  record Damaged() implements Frame {}

  record TimedOut() implements Frame {}
}
