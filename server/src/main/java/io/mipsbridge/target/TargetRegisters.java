package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.BoardRegisters;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Stop;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.mips.RegisterValues;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The stopped program's registers, each fetched when first asked for. */
public final class TargetRegisters implements RegisterValues {
  private static final int RUN_THAT_MEANS_ALL = 3;
  private static final int WORTH_A_DUMP = 16;
  // The monitor needs it to save the others, so what it shows there is not the program's.
  static final Register K0 = Register.general(26);

  private final Monitor monitor;
  private final BoardRegisters board;
  private final boolean optimize;
  private final Map<Register, Long> known = new HashMap<>();
  // A stop reply carries only these bits, and fp may hold a 64-bit variable.
  private final Map<Register, Integer> lowHalves = new HashMap<>();
  private int lastMiss;
  private int missesInOrder;
  private boolean hidesMask;

  TargetRegisters(Monitor monitor, boolean optimize) {
    this.monitor = monitor;
    this.board = monitor.registers();
    this.optimize = optimize;
  }

  /** Empty if this monitor cannot show the register. */
  public OptionalLong read(Register register) {
    if (register.equals(Register.ZERO)) {
      return OptionalLong.of(0);
    }
    if (register.equals(K0)) {
      return OptionalLong.empty();
    }
    if (optimize && register.isGeneral() && !known.containsKey(register)) {
      prepareForAll(register.number());
    }
    Long cached = known.get(register);
    if (cached != null) {
      return OptionalLong.of(cached);
    }
    OptionalLong value = board.read(register);
    if (hidesMask && register.equals(Register.STATUS)) {
      value = value.stream().map(status -> status | InterruptMask.INTERRUPTS_ENABLED).findAny();
    }
    value.ifPresent(found -> known.put(register, found));
    return value;
  }

  /** Whether Status.IE is clear on the board, and shown as set. */
  boolean hidesMask() {
    return hidesMask;
  }

  void maskInterrupts(boolean masked) {
    // Read afresh, since the handler of an exception may have changed other bits.
    long status =
        board
            .read(Register.STATUS)
            .orElseThrow(() -> new RefusedException("the monitor does not show Status"));
    hidesMask = true;
    board.write(
        Register.STATUS,
        masked
            ? status & ~InterruptMask.INTERRUPTS_ENABLED
            : status | InterruptMask.INTERRUPTS_ENABLED);
    known.put(Register.STATUS, status | InterruptMask.INTERRUPTS_ENABLED);
    hidesMask = masked;
  }

  /** The board has been reset. */
  void forgetMask() {
    hidesMask = false;
  }

  @Override
  public long value(Register register) {
    return read(register)
        .orElseThrow(() -> new RefusedException("this monitor cannot show that register"));
  }

  /** The low 32 bits, if they are at hand but the whole value is not. */
  public OptionalInt onlyLowHalf(Register register) {
    Integer low = known.containsKey(register) ? null : lowHalves.get(register);
    return low == null ? OptionalInt.empty() : OptionalInt.of(low);
  }

  /** The low 32 bits, if that costs nothing. */
  OptionalInt peek(Register register) {
    if (register.equals(K0)) {
      return OptionalInt.empty();
    }
    Long value = register.equals(Register.ZERO) ? Long.valueOf(0) : known.get(register);
    return value == null ? onlyLowHalf(register) : OptionalInt.of(value.intValue());
  }

  /** The low 32 bits, which a stop may have brought. */
  int lowHalf(Register register) {
    return peek(register).orElseGet(() -> (int) value(register));
  }

  public Address pc() {
    return new Address(value(Register.PC));
  }

  /** The pc, if that costs nothing. */
  Optional<Address> knownPc() {
    return Optional.ofNullable(known.get(Register.PC)).map(Address::new);
  }

  void write(Register register, long value) {
    if (register.equals(K0)) {
      throw new RefusedException("the monitor uses k0 itself, and never gives it to the program");
    }
    hidesMask &= !register.equals(Register.STATUS);
    if (optimize && known.containsKey(register) && known.get(register) == value) {
      return;
    }
    // Floating-point registers overlap in pairs, in a way that Status decides.
    boolean overlapping = register.isFloatingPoint() || register.equals(Register.STATUS);
    forget(other -> other.equals(register) || (overlapping && other.isFloatingPoint()));
    board.writeChanges(register, value);
    if (register.isGeneral() || register.equals(Register.PC)) {
      boolean whole = register.isGeneral() && monitor.features().registerBits() == 64;
      known.put(register, whole ? value : new Address(value).value());
    }
  }

  /** Every register is about to be read. */
  public void expectAll() {
    if (optimize && missingGeneral() >= WORTH_A_DUMP) {
      Map<Register, Long> most = board.readMost(monitor.memory());
      most.forEach(known::putIfAbsent);
      // Now, as a run of the helper makes the board's side forget them.
      IntStream.range(0, most.isEmpty() ? 0 : 32)
          .mapToObj(Register::floatingPoint)
          .forEach(
              register -> {
                var unused = readIfShown(register);
              });
    }
  }

  /** As {@link #read}, but empty too for a floating-point register that cannot be shown rightly. */
  public OptionalLong readIfShown(Register register) {
    try {
      return read(register);
    } catch (RefusedException e) {
      if (register.isFloatingPoint()) {
        return OptionalLong.empty();
      }
      throw e;
    }
  }

  private int missingGeneral() {
    return (int)
        IntStream.range(1, 32).filter(n -> !known.containsKey(Register.general(n))).count();
  }

  // gdb asks for one register at a time. When it starts from the first, it wants them all, and
  // BadVAddr too: going to the prompt for that now also ends the board's echo for the rest.
  private void prepareForAll(int missed) {
    missesInOrder = missed > lastMiss && missed <= lastMiss + 2 ? missesInOrder + 1 : 1;
    lastMiss = missed;
    if (missesInOrder != RUN_THAT_MEANS_ALL || missed > 2 * RUN_THAT_MEANS_ALL) {
      return;
    }
    int missing = missingGeneral();
    if (monitor.costs().prefersRegisterDisplay(missing)) {
      List<Long> values = board.readGeneral();
      IntStream.range(0, values.size()).forEach(n -> known.put(Register.general(n), values.get(n)));
    } else if (!monitor.costs().prefersEndingEcho(missing)) {
      return;
    }
    read(Register.BAD_VADDR);
  }

  void forget(Predicate<Register> changed) {
    known.keySet().removeIf(changed);
    lowHalves.keySet().removeIf(changed);
    missesInOrder = 0;
  }

  void learn(Stop.Stopped stop) {
    stop.frame()
        .ifPresent(
            frame -> {
              // A breakpoint is only ever met at a 32-bit address; a fault can be anywhere.
              boolean pcExact =
                  stop.signal() == Stop.SIGTRAP && new Address(frame.pc()).isUnmapped();
              learn(Register.PC, frame.pc(), pcExact);
              learn(Register.FP, frame.fp(), false);
              learn(Register.SP, frame.sp(), false);
            });
  }

  private void learn(Register register, int low, boolean exact) {
    if (exact || !board.widerThanStopReplies()) {
      known.put(register, (long) low);
    } else {
      known.computeIfPresent(register, (same, value) -> value.intValue() == low ? value : null);
      lowHalves.put(register, low);
    }
  }
}
