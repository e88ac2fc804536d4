package io.mipsbridge.cli;

import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.rsp.AllowedPeers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Who else may connect, to every listener alike. */
final class AllowOption {
  @Option(
      names = "--allow",
      paramLabel = "CIDR",
      split = ",",
      description = "A network that may connect (repeatable). Needed to listen beyond loopback.")
  private List<String> networks = new ArrayList<>();

  /** The address that {@code --bind} names, if it may be listened on. */
  InetAddress permitted(String bind) {
    AllowedPeers peers = peers();
    try {
      InetAddress address = InetAddress.getByName(bind);
      peers.requirePermissionToListenOn(address);
      if (!address.isAnyLocalAddress()
          && !address.isLoopbackAddress()
          && NetworkInterface.getByInetAddress(address) == null) {
        throw new ConfigException("--bind " + bind + " is not an address of this machine");
      }
      return address;
    } catch (IOException e) {
      throw new ConfigException("--bind " + bind + " is no address");
    } catch (IllegalArgumentException e) {
      throw new ConfigException(String.valueOf(e.getMessage()));
    }
  }

  AllowedPeers peers() {
    try {
      return new AllowedPeers(networks);
    } catch (IllegalArgumentException e) {
      throw new ConfigException("--allow: " + e.getMessage());
    }
  }
}
