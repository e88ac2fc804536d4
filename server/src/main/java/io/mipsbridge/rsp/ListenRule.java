package io.mipsbridge.rsp;

import java.net.InetAddress;
import java.time.Duration;

/**
 * The one rule that every listener follows.
 *
 * @param maxConnections open at once, to each of gdb's server and the status server
 * @param keepAlive how soon a peer that has vanished without closing is given up
 */
public record ListenRule(
    InetAddress address, AllowedPeers peers, int maxConnections, Duration keepAlive) {
  public static final int USUAL_MAX_CONNECTIONS = 256;
  public static final ListenRule DEFAULT =
      new ListenRule(
          InetAddress.getLoopbackAddress(),
          AllowedPeers.LOOPBACK,
          USUAL_MAX_CONNECTIONS,
          Duration.ofSeconds(30));

  public ListenRule {
    peers.requirePermissionToListenOn(address);
  }
}
