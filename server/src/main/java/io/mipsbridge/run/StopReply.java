package io.mipsbridge.run;

import io.mipsbridge.target.Outcome;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How the bridge says that a program is no longer running. */
sealed interface StopReply {
  Pattern SHAPE = Pattern.compile("([WXT])(\\p{XDigit}{2})(.*)");
  Pattern WHOLE_CODE = Pattern.compile(";status:(\\p{XDigit}{1,8})(;|$)");

  /** gdb has no exit without a code, so the bridge says "terminated by an unknown signal". */
  String CODE_LOST = "X" + Integer.toHexString(Outcome.UNKNOWN_SIGNAL);

  /** The code is empty if the monitor lost it. */
  record Exited(OptionalInt code) implements StopReply {}

  /** It ended with one of two codes, so that not even {@code --expect} can vouch for it. */
  record ExitedAmbiguously() implements StopReply {}

  /** Only a program that is still {@code there} has registers. */
  record Signalled(int signal, boolean there) implements StopReply {
    private static final Map<Integer, String> NAMES =
        Map.of(
            2, "SIGINT", 4, "SIGILL", 5, "SIGTRAP", 6, "SIGABRT", 8, "SIGFPE", 9, "SIGKILL", 10,
            "SIGBUS", 11, "SIGSEGV", 12, "SIGSYS", 15, "SIGTERM");

    String name() {
      return NAMES.getOrDefault(signal, signal > 31 ? "an unknown signal" : "signal " + signal);
    }

    /** The bridge's ways of saying that it lost the board, or could not start the program. */
    boolean isBenchError() {
      return signal == (there ? 0 : 1);
    }
  }

  static Optional<StopReply> parse(String packet) {
    Matcher match = SHAPE.matcher(packet);
    if (!match.matches()) {
      return Optional.empty();
    }
    if (packet.startsWith(CODE_LOST)) {
      return Optional.of(
          packet.endsWith(";ambiguous")
              ? new ExitedAmbiguously()
              : new Exited(OptionalInt.empty()));
    }
    if (!match.group(1).equals("W")) {
      return Optional.of(
          new Signalled(Integer.parseInt(match.group(2), 16), match.group(1).equals("T")));
    }
    // The packet's own eight bits would make a success of 256.
    Matcher whole = WHOLE_CODE.matcher(match.group(3));
    int low = Integer.parseInt(match.group(2), 16);
    return Optional.of(
        new Exited(
            whole.find()
                ? OptionalInt.of(Integer.parseUnsignedInt(whole.group(1), 16))
                : low == 0 ? OptionalInt.empty() : OptionalInt.of(low)));
  }
}
