package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * What crossed the line in some stretch of time, as it was sent: before any filter.
 *
 * @param toBoard the host's bytes, a character for each
 * @param toHost the board's bytes, likewise
 * @param roundTrips how often the talk turned from the host to the board
 */
public record Traffic(String toBoard, String toHost, int roundTrips) {

  private static final String ACKNOWLEDGEMENT = "\026`@[@-\177]{4}";

  /**
   * The host's bytes less its acknowledgements. The bridge holds the last one back until it is
   * idle, so that can fall into any stretch.
   */
  public String requests() {
    return toBoard.replaceAll(ACKNOWLEDGEMENT, "");
  }

  /** Both ways added. */
  public int bytes() {
    return toBoard.length() + toHost.length();
  }

  /** Gathers traffic from both of a tap's threads. */
  static final class Meter {
    private final StringBuilder toBoard = new StringBuilder();
    private final StringBuilder toHost = new StringBuilder();
    private int roundTrips;
    private boolean hostSpokeLast;

    synchronized void add(Direction direction, byte[] bytes, int count) {
      boolean host = direction == Direction.TO_BOARD;
      (host ? toBoard : toHost).append(new String(bytes, 0, count, ISO_8859_1));
      if (hostSpokeLast && !host) {
        roundTrips++;
      }
      hostSpokeLast = host;
    }

    synchronized Traffic take() {
      Traffic traffic = new Traffic(toBoard.toString(), toHost.toString(), roundTrips);
      toBoard.setLength(0);
      toHost.setLength(0);
      roundTrips = 0;
      return traffic;
    }
  }
}
