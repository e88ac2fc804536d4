package io.mipsbridge.target;

import io.mipsbridge.dcache.Space;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.helper.Helper;
import io.mipsbridge.target.helper.HelperFailure;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Decides when the helper may run in the RAM that the user lends. Each use may decline. */
final class Scratch {

  /**
   * Most monitors neither show nor set Status. There, a pending interrupt would be served before
   * the helper's first instruction, which matters only to a program that is going to be resumed.
   */
  private enum Program {
    UNKNOWN,
    NEWLY_LOADED,
    UNDER_WAY
  }

  private record Loan(Span area, Helper helper) {}

  private final Monitor monitor;
  private final TargetOptions options;
  private final Space cache;
  private final WordAccess words;
  private final Interrupts interrupts;
  private final TargetListener listener;
  private Optional<Loan> loan;
  private Program program = Program.UNKNOWN;
  private String lastComplaint = "";
  private boolean replaced;

  Scratch(
      Monitor monitor,
      TargetOptions options,
      Space cache,
      WordAccess words,
      Interrupts interrupts,
      TargetListener listener) {
    this.interrupts = interrupts;
    this.monitor = monitor;
    this.options = options;
    this.cache = cache;
    this.words = words;
    this.listener = listener;
    loan =
        options
            .scratch()
            .filter(area -> options.optimize())
            .map(
                area ->
                    new Loan(
                        area,
                        new Helper(monitor, area.start(), area.size(), at -> words.read(at, 4))));
    loan.flatMap(lent -> flawOf(lent.area())).ifPresent(this::refuse);
    options.sections().forEach(section -> programUses(section.start(), section.size()));
    if (loan.isPresent() && loan.get().helper().finishInterruptedVisit()) {
      listener.notice(
          "The last connection ended while the helper was in use. The program's registers are restored.");
    }
  }

  private Optional<String> flawOf(Span area) {
    if (area.size() < Helper.SMALLEST_AREA) {
      return Optional.of(
          "it is too small; the helper needs 0x%x bytes".formatted(Helper.SMALLEST_AREA));
    }
    if (area.start().isMonitorsOwn()) {
      return Optional.of("it is in the monitor's own memory (below 0x80020000)");
    }
    return Stream.of(area.start(), area.start().plus(area.size() - 1))
        .filter(end -> options.map().zoneAt(end).kind() == MemoryMap.Kind.ROM)
        .findAny()
        .map(end -> end + " is in ROM");
  }

  /** Whether RAM is lent and nothing has ruled it out so far. */
  boolean isOnOffer() {
    return loan.isPresent();
  }

  /** The debugger is about to write here, so the program lives here. */
  void programUses(Address address, int length) {
    if (isLent(address, length)) {
      refuse("it overlaps the program's %d bytes at %s".formatted(length, address));
    }
  }

  /** The program is about to be resumed. */
  void programRuns() {
    program = Program.UNDER_WAY;
    replaced = false;
  }

  /** The program's entry point is about to be overwritten. */
  void programReplaced() {
    replaced = true;
    program = Program.NEWLY_LOADED;
  }

  /** The board was reset, and what its RAM holds is unknown. */
  void boardRestarted() {
    loan.ifPresent(lent -> lent.helper().forget());
    program = Program.UNKNOWN;
  }

  /** Writes RAM; false if it must be written the plain way. */
  boolean write(Address address, byte[] data, IntConsumer progress) {
    if (loan.isEmpty() || address.isMonitorsOwn() || words.isDevice(address)) {
      return false;
    }

    if (!seesStatus() && program == Program.UNDER_WAY) {
      return false;
    }
    boolean written = attempt(helper -> helper.write(address, data, progress), false);
    if (written) {
      // The helper has seen for itself that interrupts are off.
      program = Program.NEWLY_LOADED;
    }
    return written;
  }

  /** gdb's CRC of memory that is no device and holds none of our breakpoints. */
  OptionalInt crc(Address address, int length) {
    if (length == 0
        || isLent(address, length)
        || !(seesStatus() || program == Program.NEWLY_LOADED)) {
      return OptionalInt.empty();
    }
    return attempt(helper -> helper.crc(address, length), OptionalInt.empty());
  }

  private boolean seesStatus() {
    return monitor.features().algorithmics();
  }

  private <T> T attempt(Function<Helper, T> work, T declined) {
    if (loan.isEmpty()) {
      return declined;
    }
    Loan lent = loan.get();
    try {
      lent.helper().mayMoveVectors(replaced);
      return work.apply(lent.helper());
    } catch (HelperFailure e) {
      complain(String.valueOf(e.getMessage()), e.isLasting());
    } catch (RefusedException e) {
      interrupts.requireClient();
      complain(String.valueOf(e.getMessage()), false);
    } finally {
      cache.invalidate(lent.area().physicalStart(), lent.area().size());
    }
    return declined;
  }

  private boolean isLent(Address address, int length) {
    return address.isUnmapped()
        && loan.filter(
                lent ->
                    address.physical() < lent.area().physicalEnd()
                        && (long) address.physical() + length > lent.area().physicalStart())
            .isPresent();
  }

  private void refuse(String why) {
    complain(why, true);
  }

  private void complain(String why, boolean lasting) {
    String text =
        "scratch=%s is not used%s: %s. Going on without it."
            .formatted(loan.orElseThrow().area(), lasting ? "" : " this time", why);
    if (!text.equals(lastComplaint)) {
      listener.notice(text);
    }
    lastComplaint = text;
    if (lasting) {
      loan = Optional.empty();
    }
  }
}
