package io.mipsbridge.target.mips;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the jumps by which a program may call the monitor's exit, by following each register
 * through the program's code in the order of its addresses. It may find too many.
 */
public final class ExitCallFinder {
  /** The word of the monitor's table of routines that holds the address of its exit. */
  public static final Address EXIT_SLOT = new Address(0x9fc0_0520L);

  private static final int SLOT_OFFSET = 0x20;
  private static final Address TABLE = EXIT_SLOT.plus(-SLOT_OFFSET);
  private static final int MOST = 16;

  private enum Kind {
    CONSTANT,
    /** A number added to something unknown. */
    OFFSET,
    EXIT,
    /** The right word of some table, which could be the monitor's. */
    PERHAPS_EXIT
  }

  private record Value(Kind kind, int number) {
    static final Value UNKNOWN = new Value(Kind.OFFSET, 0);
  }

  private final Value[] registers = new Value[32];
  private final Set<Address> certain = new LinkedHashSet<>();
  private final Set<Address> possible = new LinkedHashSet<>();
  private final Set<Address> earlier = new HashSet<>();
  private boolean mentionsTable;
  private @Nullable Address next;

  /** {@code data} may hold a pointer to the table, but is never searched for a jump. */
  public static Set<Address> find(List<Code> code, List<Code> data) {
    ExitCallFinder finder = new ExitCallFinder();
    code.forEach(run -> run.forEach(finder::scan));
    finder.mentionsTable |=
        !finder.possible.isEmpty()
            && data.stream().flatMap(Code::instructions).anyMatch(word -> is(TABLE, word.word()));
    return finder.calls();
  }

  public Set<Address> calls() {
    Set<Address> calls = new LinkedHashSet<>(certain);
    if (mentionsTable) {
      calls.addAll(possible);
    }
    return calls;
  }

  public void forget(Predicate<Address> gone) {
    certain.removeIf(gone);
    possible.removeIf(gone);
    earlier.removeIf(gone);
  }

  /** Keeps only what has been found since the last call. */
  public void forgetEarlierPrograms() {
    forget(Set.copyOf(earlier)::contains);
    earlier.addAll(certain);
    earlier.addAll(possible);
  }

  public void scan(Address address, int word) {
    scan(address, new Instruction(word));
  }

  private void scan(Address address, Instruction instruction) {
    if (!address.equals(next)) {
      Arrays.fill(registers, Value.UNKNOWN);
    }
    next = address.plus(4);
    registers[0] = new Value(Kind.CONSTANT, 0);

    Value source = registers[instruction.rs()];
    if (instruction.flow() == Instruction.Flow.INDIRECT) {
      if (source.kind() == Kind.EXIT && certain.size() < MOST) {
        certain.add(address);
      } else if (source.kind() == Kind.PERHAPS_EXIT && possible.size() < MOST) {
        possible.add(address);
      }
      return;
    }
    Value result = result(instruction, source);
    mentionsTable |=
        is(TABLE, instruction.word())
            || (result.kind() == Kind.CONSTANT && is(TABLE, result.number()));
    if (instruction.opcode() == Instruction.SPECIAL) {
      registers[instruction.rd()] = result;
    } else if (Writes.of(instruction).general() == 1 << instruction.rt()) {
      registers[instruction.rt()] = result;
    }
  }

  private Value result(Instruction instruction, Value source) {
    int immediate = (short) instruction.word();
    boolean constant = source.kind() == Kind.CONSTANT;
    return switch (instruction.opcode()) {
      case Instruction.SPECIAL -> copied(instruction);
      case 0x0f -> new Value(Kind.CONSTANT, immediate << 16); // lui
      case 0x0d ->
          constant
              ? new Value(Kind.CONSTANT, source.number() | (immediate & 0xffff))
              : Value.UNKNOWN; // ori
      case 0x09, 0x19 ->
          new Value(
              constant ? Kind.CONSTANT : Kind.OFFSET, source.number() + immediate); // addiu daddiu
      case 0x23, 0x27 -> { // lw lwu
        int place = source.number() + immediate;
        if (constant) {
          yield is(EXIT_SLOT, place) ? new Value(Kind.EXIT, 0) : Value.UNKNOWN;
        }
        boolean onStack =
            instruction.rs() == Register.SP.number() || instruction.rs() == Register.FP.number();
        yield place == SLOT_OFFSET && !onStack ? new Value(Kind.PERHAPS_EXIT, 0) : Value.UNKNOWN;
      }
      default -> Value.UNKNOWN;
    };
  }

  private Value copied(Instruction instruction) {
    return switch (instruction.word() & 0x7ff) {
      case 0x00 -> registers[instruction.rt()]; // sll by 0
      case 0x21, 0x25, 0x2d ->
          instruction.rt() == 0 ? registers[instruction.rs()] : Value.UNKNOWN; // move
      default -> Value.UNKNOWN;
    };
  }

  private static boolean is(Address address, int number) {
    return new Address(number).canonical().equals(address);
  }
}
