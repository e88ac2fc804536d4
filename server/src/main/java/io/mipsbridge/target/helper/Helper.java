package io.mipsbridge.target.helper;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import java.util.HashSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;

/**
 * The helper on one board. Every public method leaves the program's registers as they were, and may
 * throw {@link HelperFailure}.
 */
public final class Helper {
  public static final int SMALLEST_AREA = HelperCode.SMALLEST_AREA;

  private final Monitor monitor;
  private final Residence residence;
  private final HelperCode code;
  private final Tariff tariff;
  private final Set<Address> written = new HashSet<>();
  private boolean mayMoveVectors;

  /** Touches nothing yet. {@code word} reads memory in which a bus error is possible. */
  public Helper(Monitor monitor, Address start, int size, ToIntFunction<Address> word) {
    Address base = start.plus(7).alignedDown(8);
    Features features = monitor.features();
    this.monitor = monitor;
    this.code =
        new HelperCode(
            features.registerBits(), features.byteOrder(), base, size - (base.low() - start.low()));
    this.residence = new Residence(monitor, code, word);
    this.tariff = Tariff.of(features);
  }

  /** Whether the program's exception vectors may be set aside, which a death would leave so. */
  public void mayMoveVectors(boolean may) {
    mayMoveVectors = may;
  }

  /** gdb's CRC of a range, unless reading the range would be cheaper. */
  public OptionalInt crc(Address start, int length) {
    if (!pays(Math.round(tariff.readPerByte() * length) - tariff.call())) {
      return OptionalInt.empty();
    }
    return visit(
        visit -> {
          visit.call(
              new Call(Call.Operation.COMPARE, start, length, length, new byte[4]), sent -> {});
          return OptionalInt.of(monitor.memory().read(code.at(HelperCode.Mark.LAST_CRC), 4));
        });
  }

  /**
   * Makes RAM hold {@code data}, unless a plain download would be cheaper.
   *
   * @param progress hears how many of the bytes are in place
   * @return false if nothing was done
   */
  public boolean write(Address start, byte[] data, IntConsumer progress) {
    Transfer transfer = new Transfer(monitor, code, start, data, progress);
    boolean seenBefore = !written.add(start) || residence.isKnown();
    // Most of a reload is saved whether it compresses or not. Asking costs a little, so a first
    // load that would not compress is left alone.
    if (!pays(transfer.savedByPacking() - tariff.call())
        && !(seenBefore
            && pays(transfer.plainCost() / 2 - tariff.call())
            && transfer.looksLikeAReload(residence::word))) {
      return false;
    }
    return visit(
        visit -> {
          transfer.carryOut(visit);
          return true;
        });
  }

  // The helper ends by a break, which must not run the program's handler.
  private <T> T visit(Function<Visit, T> work) {
    if (!mayMoveVectors && !monitor.vectors().areTheMonitors()) {
      throw HelperFailure.thisTime("the program has exception vectors of its own");
    }
    return monitor
        .vectors()
        .whileTheMonitors(
            () -> {
              try (Visit visit = new Visit(monitor, code, residence)) {
                return work.apply(visit);
              }
            });
  }

  private boolean pays(long saving) {
    return saving > tariff.visit() + (residence.isKnown() ? 0 : tariff.installation());
  }

  /** The board was reset, so finding the area changed is no sign that the program uses it. */
  public void forget() {
    residence.forget();
  }

  /** Puts the program's registers back if a connection ended in the middle of a visit. */
  public boolean finishInterruptedVisit() {
    Address pc = new Address(monitor.registers().read(Register.PC).orElseThrow());
    boolean inHelper = pc.equals(code.at(HelperCode.Mark.GATE)) || code.exitAt(pc).isPresent();
    if (!inHelper || residence.word(code.base()) != code.signature()) {
      return false;
    }
    Address kept = code.keptState();
    new ProgramState(
            residence.word(kept), residence.word(kept.plus(4)), residence.word(kept.plus(8)))
        .restore(monitor.registers());
    return true;
  }
}
