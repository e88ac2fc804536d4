package io.mipsbridge.it.property;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.it.Gdb;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Gives gdb commands, fails on any sign of trouble, and keeps the exchange for the report. */
final class Dialogue {
  private static final Pattern TROUBLE =
      Pattern.compile(
          "received signal|terminated with signal|Cannot (access|insert|remove)|Could not"
              + "|Remote (failure|connection closed|communication)|failure reply|cannot step"
              + "|Command aborted|internal-error|not being run|No registers|syntax error");
  private static final Pattern EXIT = Pattern.compile("exited (?:with code (\\d+)|normally)");
  private static final int REPORTED_CHARACTERS = 6000;

  /** Thrown by whichever command the program ends in. */
  static final class ProgramEnded extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final int code;

    ProgramEnded(int code) {
      super("the program has ended with code " + code);
      this.code = code;
    }

    int code() {
      return code;
    }
  }

  private final Gdb gdb;
  private final StringBuilder exchange = new StringBuilder();

  Dialogue(Gdb gdb) {
    this.gdb = gdb;
    gdb.run("set auto-connect-native-target off");
  }

  void connect(int port) {
    exchange.append("(gdb) target remote\n").append(gdb.connect("remote 127.0.0.1:" + port));
  }

  String run(String command) {
    exchange.append("(gdb) ").append(command).append('\n');
    String output = gdb.run(command);
    exchange.append(output).append(output.isEmpty() || output.endsWith("\n") ? "" : "\n");
    EXIT.matcher(output)
        .results()
        .findFirst()
        .ifPresent(
            exit -> {
              throw new ProgramEnded(
                  exit.group(1) == null ? 0 : Integer.parseInt(exit.group(1), 8));
            });
    assertThat(output).as(command).doesNotContainPattern(TROUBLE);
    return output;
  }

  /** Runs a command whose output must have this in it. */
  MatchResult expect(String command, String regex) {
    String output = run(command);
    return Pattern.compile(regex)
        .matcher(output)
        .results()
        .findFirst()
        .orElseThrow(() -> new AssertionError(command + " did not print " + regex));
  }

  String lastPart() {
    return exchange.substring(Math.max(0, exchange.length() - REPORTED_CHARACTERS));
  }

  static long hex(String digits) {
    return Long.parseUnsignedLong(digits.strip().replaceFirst("^0x", ""), 16);
  }
}
