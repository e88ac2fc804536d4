package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Stop;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;

/**
 * Tells what a move's end means: nothing if the program merely arrived where it was sent, and
 * otherwise the outcome to report.
 */
final class StopJudge {
  private static final int SIGKILL = 9;

  private final Monitor monitor;
  private final Parts parts;
  private final TargetRegisters registers;
  private final Interrupts interrupts;

  private OptionalLong causeUnderMark = OptionalLong.empty();

  StopJudge(Monitor monitor, Parts parts, Interrupts interrupts) {
    this.monitor = monitor;
    this.parts = parts;
    this.registers = parts.registers();
    this.interrupts = interrupts;
  }

  /**
   * A ^C that the monitor reads as it reports a stop leaves the registers saved; one that it reads
   * as it prints for the program leaves the old ones. If the next stop could have the last one's pc
   * and Cause, this marks Cause so that the two can be told apart.
   */
  void beforeRun(boolean trapAtPc) {
    if (monitor.features().algorithmics()
        && (trapAtPc || !parts.stops().lastWasExpected() || interrupts.expectsLeaving())) {
      causeUnderMark = OptionalLong.of(parts.stops().markCause());
    }
  }

  void stoppedByWatchpoint() {
    causeUnderMark = OptionalLong.empty();
    parts.stops().lastWasUnexpected();
  }

  Optional<Outcome> judge(Address from, Stop stop, Predicate<Address> expected) {
    OptionalLong marked = causeUnderMark;
    causeUnderMark = OptionalLong.empty();
    if (stop instanceof Stop.Stopped stopped
        && stopped.signal() == Stop.SIGTRAP
        && expected.test(registers.pc())) {
      parts.freshness().isCode(registers.pc());
      parts.stops().arrivedAt(registers.pc());

      return Optional.empty();
    }
    boolean afterATrap = parts.stops().lastWasExpected();
    parts.stops().lastWasUnexpected();
    parts.freshness().forgetAll();
    parts.placer().mayHaveChanged(address -> true);
    if (stop instanceof Stop.Stopped stopped) {
      registers.learn(stopped);
      return Optional.of(parts.stops().explain(stopped.signal(), interrupts.requested()));
    }
    if (stop instanceof Stop.AtPrompt atPrompt) {
      return atPrompt.interrupted() && registersWereSaved(from, marked, afterATrap)
          ? judge(from, monitor.execution().lastStop(), expected)
          : Optional.of(lost(atPrompt));
    }
    if (stop instanceof Stop.Exited exited) {
      return Optional.of(
          exited.code().isPresent() ? new Outcome.Exited(exited.code().getAsInt()) : codeWasLost());
    }
    return Optional.of(new Outcome.Terminated(((Stop.Killed) stop).signal()));
  }

  private boolean registersWereSaved(Address from, OptionalLong marked, boolean afterATrap) {
    if (!monitor.features().algorithmics()) {
      return false;
    }
    long code = registers.value(Register.CAUSE) & UnexpectedStops.EXCEPTION_CODE;
    if (marked.isEmpty()) {
      return !registers.pc().equals(from) || (afterATrap && code != UnexpectedStops.BREAK << 2);
    }
    if (code == UnexpectedStops.NOT_SAVED) {
      registers.write(Register.CAUSE, marked.getAsLong());
    }
    return code != UnexpectedStops.NOT_SAVED;
  }

  private Outcome codeWasLost() {
    parts
        .listener()
        .notice(
            "The program has exited, but its exit code is unknown: it called the monitor's exit, which loses the code"
                + (parts.wanted().programKeepsExceptions()
                    ? ", and with vectors=program the bridge cannot stop it first."
                    : ", by a way that the bridge did not see. Exit through a function named _exit, or by `break 1023`."));
    return Outcome.EXITED_WITH_UNKNOWN_CODE;
  }

  private Outcome lost(Stop.AtPrompt stop) {
    parts
        .listener()
        .notice(
            (stop.interrupted()
                    ? "The monitor stopped the program without saving its registers, so it cannot go on."
                    : "The board is back at its prompt: it was reset, or the program left.")
                + " Connect and `load` it again, or use `run`.");
    return new Outcome.Terminated(stop.interrupted() ? Stop.SIGINT : SIGKILL);
  }
}
