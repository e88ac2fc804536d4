package io.mipsbridge.rsp;

/** What a client can send. */
public sealed interface Inbound {
  /** A packet, unescaped, with a char for each byte. */
  record Command(String text) implements Inbound {}

  /** A packet that answers no request. Only servers send them. */
  record Notification(String text) implements Inbound {}

  /** A packet longer than we said we would take. */
  record Oversized() implements Inbound {}

  /** A packet with a wrong checksum. */
  record Damaged() implements Inbound {}

  /** Asks for our last packet again. */
  record Nak() implements Inbound {}

  /** Ctrl-C. */
  record Interrupt() implements Inbound {}
}
