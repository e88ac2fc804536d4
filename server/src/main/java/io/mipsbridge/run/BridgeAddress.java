package io.mipsbridge.run;

import java.net.SocketAddress;

/** Where the boards are served. */
public sealed interface BridgeAddress {
  /** A running {@code serve}. */
  record Remote(String host, int port) implements BridgeAddress {
    @Override
    public String toString() {
      return "the bridge at " + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
  }

  /** A server in this process. */
  record InProcess(SocketAddress address) implements BridgeAddress {
    @Override
    public String toString() {
      return "the bridge";
    }
  }
}
