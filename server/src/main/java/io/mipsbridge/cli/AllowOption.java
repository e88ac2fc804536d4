package io.mipsbridge.cli;

import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.rsp.AllowedPeers;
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

  AllowedPeers peers() {
    try {
      return new AllowedPeers(networks);
    } catch (IllegalArgumentException e) {
      throw new ConfigException("--allow: " + e.getMessage());
    }
  }
}
