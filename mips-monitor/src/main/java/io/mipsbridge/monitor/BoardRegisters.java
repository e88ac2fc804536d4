package io.mipsbridge.monitor;

import io.mipsbridge.monitor.error.RefusedException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** The stopped program's registers. Values of 32 bits are sign-extended. */
public final class BoardRegisters {
  /** With this bit of Status set there are 32 floating-point registers of 64 bits each. */
  public static final long STATUS_FR = 1 << 26;

  /** What a trip to the prompt may change, on every monitor but Algorithmics PMON. */
  public static final List<Register> RESET_AT_THE_PROMPT =
      List.of(
          Register.A0,
          Register.general(5),
          Register.general(6),
          Register.SP,
          Register.FCSR,
          Register.PC);

  private final RegisterRequests requests;
  private final CarriedRegisters carried;
  private final Features features;
  private final PromptRegisters atPrompt;
  private final SavedFloats savedFloats;
  private final FloatRegisters floats;
  private final OptionalLong fir;
  private OptionalLong status = OptionalLong.empty();
  private OptionalLong pc = OptionalLong.empty();

  BoardRegisters(
      RegisterRequests requests,
      CarriedRegisters carried,
      Features features,
      PromptRegisters atPrompt) {
    this.requests = requests;
    this.carried = carried;
    this.features = features;
    this.atPrompt = atPrompt;
    this.savedFloats =
        new SavedFloats(
            requests,
            new FloatPairs(atPrompt),
            features.algorithmics() ? this::requireStatus : null);
    this.floats = new FloatRegisters(savedFloats, features.registerBits() == 64);
    // Request 101 reads r0 on that monitor. The register never changes, so once is enough.
    this.fir = features.algorithmics() ? atPrompt.fir() : OptionalLong.empty();
  }

  /**
   * Empty if this monitor cannot show the register. With 64-bit registers and Status.FR clear, an
   * even floating-point register is its whole pair, and an odd one is zero-extended. One that
   * cannot be shown rightly is empty or refused.
   */
  public OptionalLong read(Register register) {
    if (register.equals(Register.STATUS)) {
      if (status.isEmpty() && features.algorithmics()) {
        status = atPrompt.status();
      }
      return status;
    }
    if (register.equals(Register.BAD_VADDR)) {
      return features.algorithmics() ? atPrompt.badVaddr() : OptionalLong.empty();
    }
    if (register.equals(Register.FIR) && features.algorithmics()) {
      return fir;
    }
    if (register.equals(Register.PC) && pc.isPresent()) {
      return pc;
    }
    if (isStaleFcsr(register)) {
      return OptionalLong.empty();
    }
    if (register.isFloatingPoint()) {
      return floats.read(floatIndex(register));
    }
    long value = requests.read(register.number());
    learn(register, value);
    return OptionalLong.of(value);
  }

  /**
   * Returns the low half of BadVAddr, which unlike the whole costs no write to the board's flash.
   */
  public OptionalInt badVaddrLow() {
    OptionalLong shown =
        features.algorithmics() ? atPrompt.badVaddrAsShown() : OptionalLong.empty();
    return shown.isPresent() ? OptionalInt.of((int) shown.getAsLong()) : OptionalInt.empty();
  }

  /** The general registers in one trip, or none if that is not possible. */
  public List<Long> readGeneral() {
    return features.algorithmics() ? atPrompt.general() : List.of();
  }

  /**
   * For a caller that will read every register: gives those that one dump of the monitor's own copy
   * yields, which may be none, and makes the floating-point ones cost nothing.
   */
  public Map<Register, Long> readMost(BoardMemory memory) {
    Optional<SaveArea> area = atPrompt.saveArea();
    if (area.isEmpty()) {
      return Map.of();
    }
    if (!floats.areStale()) {
      savedFloats.learn(area.get().floats(memory, (int) fir.orElse(0)));
    }
    return area.get().integers(memory);
  }

  /** Writes a register, or refuses if the monitor cannot make it hold that value. */
  public void write(Register register, long value) {
    if (register.equals(Register.ZERO) || register.equals(Register.FIR) || isStaleFcsr(register)) {
      requireValue(register, value, "that register cannot be changed");
    } else if (register.equals(Register.STATUS) || register.equals(Register.BAD_VADDR)) {
      writeAtPrompt(register, value);
    } else if (register.isFloatingPoint()) {
      floats.write(floatIndex(register), value, /* onlyChanges= */ false);
    } else {
      // Going to a pc that is not sign-extended takes an address error on a 64-bit board.
      long exact = register.equals(Register.PC) ? new Address(value).value() : value;
      if (features.algorithmics() && exact == (int) exact) {
        requests.write32(register.number(), (int) exact);
      } else {
        requests.write(register.number(), register.equals(Register.FCSR) ? (int) exact : exact);
      }
      learn(register, exact);
    }
  }

  /**
   * As {@link #write}, for a debugger that edits its own copy of each register and does not know
   * that floating-point pairs overlap. If the upper half of a pair is as that copy had it, only the
   * lower half is written: gdb stores a big-endian double by writing the odd register, and then the
   * even one with the upper half that it read before.
   */
  public void writeChanges(Register register, long value) {
    if (register.isFloatingPoint()) {
      floats.write(floatIndex(register), value, /* onlyChanges= */ true);
    } else {
      write(register, value);
    }
  }

  private void writeAtPrompt(Register register, long value) {
    if (!features.algorithmics()) {
      throw new RefusedException("this monitor gives no access to that register");
    }
    if (holds(register, value)) {
      return;
    }
    if (register.equals(Register.STATUS)) {
      floats.forget();
      OptionalLong before = status;
      status = OptionalLong.empty();
      if (before.isPresent() && atPrompt.changePlainStatusBits(before.getAsLong(), value)) {
        long signExtended = (int) value;
        status = OptionalLong.of(signExtended);
        return;
      }
      atPrompt.setStatus(value);
    } else {
      atPrompt.setBadVaddr(value);
    }
    requireValue(register, value, "the monitor did not take every bit of that value");
  }

  private void requireValue(Register register, long value, String otherwise) {
    if (!holds(register, value)) {
      throw new RefusedException(otherwise);
    }
  }

  private boolean holds(Register register, long value) {
    OptionalLong now = read(register);
    boolean narrow =
        register.equals(Register.STATUS)
            || register.equals(Register.FIR)
            || features.registerBits() == 32;
    return now.isPresent()
        && (narrow ? (int) now.getAsLong() == (int) value : now.getAsLong() == value);
  }

  private boolean isStaleFcsr(Register register) {
    return register.equals(Register.FCSR) && floats.areStale();
  }

  private static int floatIndex(Register register) {
    return register.number() - Register.floatingPoint(0).number();
  }

  private long requireStatus() {
    return read(Register.STATUS)
        .orElseThrow(() -> new RefusedException("the monitor does not show Status"));
  }

  private void learn(Register register, long value) {
    carried.learn(register.number(), register.equals(Register.FCSR) ? (int) value : value);
    if (register.equals(Register.PC)) {
      pc = OptionalLong.of(value);
    }
  }

  /** Whether the CPU's registers are wider than the 32 bits that a stop reply carries. */
  public boolean widerThanStopReplies() {
    return features.registerBits() == 64 && requests.readsWide();
  }

  Address pc() {
    return new Address(read(Register.PC).orElseThrow());
  }

  boolean knowsPc() {
    return pc.isPresent();
  }

  /** A download has set the pc to the low half of what it was. */
  void restorePc(Address before) {
    if (!before.fits32Bits()) {
      write(Register.PC, before.value());
    }
  }

  void forget() {
    status = OptionalLong.empty();
    pc = OptionalLong.empty();
    floats.forget();
    carried.forget();
  }
}
