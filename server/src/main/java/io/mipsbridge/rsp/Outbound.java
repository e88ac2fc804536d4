package io.mipsbridge.rsp;

/** What we send. */
public sealed interface Outbound {
  /** A packet, not yet escaped, with a char for each byte. */
  record Packet(String text) implements Outbound {}

  /** A packet that answers no request, and is not acknowledged. */
  record Notification(String text) implements Outbound {}

  /** Bytes outside any packet. */
  record Bare(String text) implements Outbound {}

  /** No more acknowledgements either way from here on. */
  record StopAcknowledging() implements Outbound {}
}
