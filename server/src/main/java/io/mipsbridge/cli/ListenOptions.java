package io.mipsbridge.cli;

import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Values;
import io.mipsbridge.rsp.ListenRule;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options behind the rule that every listener follows. */
final class ListenOptions {
  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Where to listen (default ${DEFAULT-VALUE}).")
  private String bind = "127.0.0.1";

  @Mixin private AllowOption allow = new AllowOption();

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description = "The most clients at once (default ${DEFAULT-VALUE}).")
  private int maxConnections = ListenRule.USUAL_MAX_CONNECTIONS;

  @Option(
      names = "--keep-alive",
      paramLabel = "TIME",
      description = "How soon a client that vanished is given up (default ${DEFAULT-VALUE}).")
  private String keepAlive = ListenRule.DEFAULT.keepAlive().toSeconds() + "s";

  ListenRule rule() {
    if (maxConnections < 1) {
      throw new ConfigException("--max-connections must be at least 1");
    }
    Duration patience = Main.parse("--keep-alive", keepAlive, Values::time);
    if (patience.toSeconds() < 6 || patience.toHours() >= 12) {
      throw new ConfigException("--keep-alive must be at least 6s and under 12h");
    }
    return new ListenRule(allow.permitted(bind), allow.peers(), maxConnections, patience);
  }
}
