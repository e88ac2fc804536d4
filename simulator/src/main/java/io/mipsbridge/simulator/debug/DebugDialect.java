package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.terminal.TerminalMode;
import java.util.regex.Pattern;

/**
 * One monitor's debug mode.
 *
 * @param letters the requests that it knows
 * @param mode how it sets the host's terminal up
 * @param greeting its answer to the CR that starts debug mode
 * @param replyEnd what follows the last number of a reply
 * @param echoesAfterRun whether the console stays in the program's mode once that has run
 * @param answersExit whether {@code x} gets a reply
 * @param farewell what the console shows after {@code x}
 */
public record DebugDialect(
    String letters,
    Syntax syntax,
    Errors errors,
    RegisterNumbering registers,
    BreakpointStyle breakpoints,
    TerminalMode mode,
    String greeting,
    String replyEnd,
    boolean echoesAfterRun,
    boolean answersExit,
    String farewell) {

  /** Which requests are well formed. */
  public enum Syntax {
    /** Any four fields; bare numbers are decimal. */
    LENIENT,
    /** Every number in hex after 0x. Only {@code b} may leave out the data. */
    STRICT;

    private static final Pattern FORM =
        Pattern.compile("0x\\p{XDigit}+ (b 0x\\p{XDigit}+|.( 0x\\p{XDigit}+){2,4}( [a-z]+)?)");

    boolean accepts(Request request) {
      return this == LENIENT
          ? request.fields().size() >= 4
          : FORM.matcher(String.join(" ", request.fields())).matches();
    }
  }

  /** Where a refusal has its errno. */
  public enum Errors {
    IN_VALUE,
    IN_ERROR;

    Reply.Numbers place(int errno) {
      return this == IN_VALUE ? new Reply.Numbers(-1, errno) : new Reply.Numbers(errno, 0);
    }
  }

  /** How the host sets breakpoints. */
  public enum BreakpointStyle {
    /** It writes them into memory itself. */
    NONE,
    BY_KIND,
    BY_MASK,
    NUMBERED;

    BreakpointRequests on(Machine machine) {
      return switch (this) {
        case NONE -> request -> Reply.INVALID;
        case BY_KIND -> new BreakpointsByKind(machine);
        case BY_MASK -> new BreakpointsByMask(machine);
        case NUMBERED -> new NumberedBreakpoints(machine);
      };
    }
  }
}
