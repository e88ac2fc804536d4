package io.mipsbridge.monitor.wire;

import java.time.Duration;

/**
 * How long and how often to try. The time that bytes spend on the line is added to each limit.
 *
 * @param timeout for a reply to an acknowledged request, or for a command's output
 * @param retransmitTimeout for an acknowledgement
 * @param retries how many times one packet or record is sent
 * @param synGarbageLimit unprintable bytes allowed before a reply starts; negative for no limit
 */
public record Patience(
    Duration timeout, Duration retransmitTimeout, int retries, int synGarbageLimit) {
  /** The limits of GDB's old client. */
  public static final Patience DEFAULT =
      new Patience(Duration.ofSeconds(5), Duration.ofSeconds(3), 10, 10);
}
