package io.mipsbridge.target.mips;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import java.util.Optional;

/** One 32-bit instruction, and where it can send the pc. */
public record Instruction(int word) {
  /** The {@code break} that gdb plants. */
  public static final Instruction BREAKPOINT = new Instruction(0x0005_000d);

  /** The {@code break} that PMON plants. */
  public static final Instruction MONITORS_BREAKPOINT = new Instruction(0x0000_000d);

  /** {@code break 1023}, by which bare-metal programs exit with their code in a0. */
  public static final Instruction EXIT = new Instruction(0x03ff_000d);

  static final int SPECIAL = 0;
  static final int REGIMM = 1;
  static final int COP0 = 0x10;
  static final int COP1 = 0x11;
  static final int COP1X = 0x13;
  private static final int STATUS = 12;
  private static final int K0 = 26;
  private static final int JAL = 3;
  private static final int JALX = 0x1d;
  private static final int JALR = 9;
  private static final int BRANCH_ON_COPROCESSOR = 8;

  public enum Flow {
    /** On to the next word. */
    NEXT,
    /** To a fixed target or past the delay slot. */
    CONDITIONAL,
    /** To a fixed target. */
    JUMP,
    /** To the address in a register. */
    INDIRECT,
    /** Somewhere that cannot be followed: an exception return, MIPS16 code, an unknown word. */
    UNKNOWN,
    /** A plain instruction, none, or a branch with a delay slot: only the CPU can tell. */
    MAYBE_BRANCH
  }

  int opcode() {
    return word >>> 26;
  }

  int rs() {
    return word >> 21 & 31;
  }

  int rt() {
    return word >> 16 & 31;
  }

  int rd() {
    return word >> 11 & 31;
  }

  int function() {
    return word & 0x3f;
  }

  public Flow flow() {
    return Encodings.flowOf(word);
  }

  /** Whether the decoder can say where it goes on every CPU. */
  public boolean isFollowable() {
    return flow() != Flow.UNKNOWN && flow() != Flow.MAYBE_BRANCH;
  }

  /** Whether the next word is its delay slot, or may be. */
  public boolean hasDelaySlot() {
    return flow() != Flow.NEXT && flow() != Flow.UNKNOWN;
  }

  public boolean isDebuggersBreak() {
    return equals(BREAKPOINT) || equals(MONITORS_BREAKPOINT);
  }

  public boolean isBreak() {
    return opcode() == SPECIAL && function() == 0x0d;
  }

  public boolean isSyscall() {
    return opcode() == SPECIAL && function() == 0x0c;
  }

  /** {@code teq} and its kin. */
  public boolean isTrap() {
    return opcode() == SPECIAL
        ? (function() & 0x38) == 0x30
        : opcode() == REGIMM && (rt() & 0x18) == 8;
  }

  /** {@code add}, {@code sub} and their kin, which trap on overflow. */
  public boolean canOverflow() {
    return opcode() == SPECIAL
        ? (function() & 0x3d) == 0x20 || (function() & 0x3d) == 0x2c
        : opcode() == 8 || opcode() == 0x18;
  }

  /**
   * A break or a trap with code 6 or 7, by which compilers report overflow and division by zero.
   */
  public boolean reportsArithmeticFault() {
    int lower = word >> 6 & 0x3ff;
    // Assemblers differ on which half of a break's field holds a single code.
    int upper = isBreak() ? word >> 16 & 0x3ff : 0;
    int code = upper == 0 ? lower : lower == 0 ? upper : 0;
    return opcode() == SPECIAL && (isBreak() || isTrap()) && (code == 6 || code == 7);
  }

  /**
   * Whether it reads or writes Status, waits for an interrupt, or calls a handler that sees Status.
   */
  public boolean concernsStatus() {
    if (opcode() != COP0) {
      return isSyscall();
    }
    // From rfe on: eret, deret and wait. Before it are the TLB's instructions.
    return rs() >= 0x10 ? function() >= 0x10 : rs() != BRANCH_ON_COPROCESSOR && rd() == STATUS;
  }

  /** {@code cache} or {@code synci}, which can miss the TLB as a load can. */
  public boolean isCacheOperation() {
    return opcode() == 0x2f || (opcode() == REGIMM && rt() == 0x1f);
  }

  /** Whether it is surely one of the integer instructions of MIPS I. */
  public boolean runsOnEveryCpu() {
    return (opcode() >= 2 && opcode() <= 0x0f && isFollowable())
        || (opcode() >= 0x20 && opcode() <= 0x2b && opcode() != 0x27)
        || (opcode() < 2 && hasDelaySlot() && isClassicBranch() && !isLikely())
        || Arithmetic.of(this, register -> 0).isPresent();
  }

  public boolean usesFpu() {
    return opcode() == COP1 || opcode() == COP1X || (opcode() & 0x33) == 0x31;
  }

  public boolean readsK0() {
    return switch (opcode()) {
      case 2, JAL, JALX -> false;
      case COP0, COP1, 0x12 -> (rs() & 0x1c) == 4 && rt() == K0;
      case SPECIAL, 4, 5, 0x14, 0x15, 0x1c ->
          !isBreak() && !isSyscall() && (rs() == K0 || rt() == K0);
      default -> rs() == K0 || (rt() == K0 && DataAccess.isStore(this) && !usesFpu());
    };
  }

  /** Whether the instruction itself may write the register, whatever a handler does. */
  public boolean mayWrite(Register register) {
    Writes writes = Writes.of(this);
    return writes.anything()
        ? rt() == register.number() || rd() == register.number()
        : writes.includes(register);
  }

  /** {@code ll} or {@code lld}. */
  public boolean isLoadLinked() {
    return opcode() == 0x30 || opcode() == 0x34;
  }

  /** {@code sc} or {@code scd}. */
  public boolean isStoreConditional() {
    return opcode() == 0x38 || opcode() == 0x3c;
  }

  /**
   * For a {@link Flow#MAYBE_BRANCH}: whether it is known that a branch would go to its {@link
   * #target}.
   */
  public boolean hasKnownTarget() {
    // bposge32 and bposge64. The rest of these three groups is unassigned.
    return opcode() == REGIMM
        ? (word & 0x03fe_0000) == 0x001c_0000
        : opcode() != SPECIAL && opcode() != 0x1f;
  }

  /** Where a conditional branch or a jump at {@code address} goes. */
  public Address target(Address address) {
    if (opcode() == 2 || opcode() == JAL) {
      return new Address((address.plus(4).value() & ~0x0fff_ffffL) | (word & 0x03ff_ffffL) << 2);
    }
    return address.plus(4 + 4L * (short) word);
  }

  /** Where any branch or jump at {@code address} goes, if it is taken. */
  public Address destination(Address address, RegisterValues registers) {
    return flow() == Flow.INDIRECT
        ? new Address(registers.value(Register.general(rs())))
        : target(address);
  }

  /** Whether this branch is about to skip its delay slot. */
  public boolean skipsSlot(RegisterValues registers) {
    return isLikely() && !taken(registers).orElse(true);
  }

  /** The register that a call leaves its return address in. */
  public Optional<Register> link() {
    if (opcode() == JAL || (opcode() == REGIMM && (rt() & 0x1c) == 0x10)) {
      return Optional.of(Register.RA);
    }
    boolean jalr = opcode() == SPECIAL && function() == JALR && rd() != 0;
    return jalr ? Optional.of(Register.general(rd())) : Optional.empty();
  }

  /** Whether the delay slot is skipped when the branch is not taken. */
  public boolean isLikely() {
    return switch (opcode()) {
      case 0x14, 0x15, 0x16, 0x17 -> true;
      case REGIMM, 0x10, COP1, 0x12 -> (rt() & 2) != 0;
      default -> false;
    };
  }

  /** Whether this branch existed in MIPS III; a monitor mistakes later ones for plain code. */
  public boolean isClassicBranch() {
    return isFollowable()
        && switch (opcode()) {
          case SPECIAL -> (word & 0x7c0) == 0;
          case COP1 -> rt() < 4;
          default -> true;
        };
  }

  /** Whether the branch will be taken; empty if it cannot be followed. */
  public Optional<Boolean> taken(RegisterValues registers) {
    if (flow() != Flow.CONDITIONAL) {
      return Optional.of(true).filter(any -> isFollowable());
    }
    if (opcode() == COP1) {
      int code = rt() >> 2;
      long flag = registers.value(Register.FCSR) >> (code == 0 ? 23 : 24 + code) & 1;
      return Optional.of(flag == (rt() & 1));
    }
    long left = registers.value(Register.general(rs()));
    return Optional.of(
        switch (opcode() & 7) {
          case REGIMM -> (left >= 0) == ((rt() & 1) != 0);
          case 4 -> left == registers.value(Register.general(rt()));
          case 5 -> left != registers.value(Register.general(rt()));
          case 6 -> left <= 0;
          default -> left > 0;
        });
  }
}
