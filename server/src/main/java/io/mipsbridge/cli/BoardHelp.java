package io.mipsbridge.cli;

import io.mipsbridge.lab.BoardKey;
import io.mipsbridge.lab.BoardKeys;
import picocli.CommandLine;

/** The help on {@code BOARD}, made from the keys' own declarations. */
final class BoardHelp {
  private BoardHelp() {}

  static void addTo(CommandLine command) {
    command
        .getHelpSectionMap()
        .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER, help -> text());
  }

  private static String text() {
    StringBuilder text =
        new StringBuilder(
            """

            BOARD is LINK[,key=value]...
            LINK is a serial device, tcp:HOST:PORT, rfc2217:HOST:PORT or sim,
            or pyserial's socket://HOST:PORT or rfc2217://HOST:PORT. The keys:
            """);
    for (BoardKey<?> key : BoardKeys.all()) {
      text.append("  %s=%s\n      %s\n".formatted(key.name(), key.syntax(), key.fullHelp()));
    }
    return text.toString();
  }
}
