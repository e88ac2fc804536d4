package io.mipsbridge.session.agent;

import io.mipsbridge.monitor.error.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.LongBinaryOperator;

/**
 * One expression, run with bounded steps and stack.
 *
 * <p>A first run makes do with the low halves of registers, and counts how many low bits of each
 * value are then certain. Only if an uncertain bit would matter is it run again with whole values.
 *
 * <p>gdb compiles a 32-bit program's addresses wrongly: a pointer from memory is zero-extended, but
 * a symbol's address or a register is sign-extended, so that {@code p == &x} never holds. Where the
 * extension decides an operation, the expression counts as true. gdb evaluates it again at each
 * stop.
 */
public final class Bytecode {
  public static final int MAX_LENGTH = 4096;
  private static final int MAX_STEPS = 10_000;
  private static final int MAX_STACK = 256;

  private final byte[] code;

  public Bytecode(byte[] code) {
    if (code.length > MAX_LENGTH) {
      throw new RefusedException("a condition may be " + MAX_LENGTH + " bytes long at most");
    }
    this.code = code.clone();
  }

  /**
   * The value, or 1 if only gdb can tell. Refuses if the expression is malformed, runs too long, or
   * reads what cannot be read.
   */
  public long evaluate(Machine machine) {
    try {
      return new Run(machine, true).result();
    } catch (Uncertain first) {
      try {
        return new Run(machine, false).result();
      } catch (Uncertain second) {
        return 1;
      }
    }
  }

  private record Value(long bits, int certain) {
    long exact() {
      return low(Long.SIZE);
    }

    long low(int count) {
      if (certain < count) {
        throw new Uncertain();
      }
      return bits;
    }
  }

  private static final class Uncertain extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Uncertain() {
      super(null, null, false, false);
    }
  }

  private final class Run {
    private static final int END = 0x27;

    private final Machine machine;
    private final boolean useLowHalves;
    private final List<Value> stack = new ArrayList<>();
    private int position;

    Run(Machine machine, boolean useLowHalves) {
      this.machine = machine;
      this.useLowHalves = useLowHalves;
    }

    long result() {
      for (int steps = 0; steps < MAX_STEPS; steps++) {
        int opcode = (int) operand(1);
        if (opcode == END) {
          return pop().exact();
        }
        execute(opcode);
      }
      throw malformed("it runs too long");
    }

    private void execute(int opcode) {
      switch (opcode) {
        case 0x02 -> carryless((a, b) -> a + b);
        case 0x03 -> subtract();
        case 0x04 -> carryless((a, b) -> a * b);
        case 0x05 -> exact((a, b) -> a / nonZero(b));
        case 0x06 -> onAddresses((a, b) -> Long.divideUnsigned(a, nonZero(b)));
        case 0x07 -> exact((a, b) -> a % nonZero(b));
        case 0x08 -> onAddresses((a, b) -> Long.remainderUnsigned(a, nonZero(b)));
        case 0x09 -> shiftLeft();
        case 0x0a -> exact((a, b) -> a >> shift(b));
        case 0x0b -> onAddresses((a, b) -> a >>> shift(b));
        case 0x0e -> push(pop().exact() == 0 ? 1 : 0);
        case 0x0f -> carryless((a, b) -> a & b);
        case 0x10 -> carryless((a, b) -> a | b);
        case 0x11 -> carryless((a, b) -> a ^ b);
        case 0x12 -> push(~pop().exact());
        case 0x13 -> onAddresses((a, b) -> a == b ? 1 : 0);
        case 0x14 -> exact((a, b) -> a < b ? 1 : 0);
        case 0x15 -> onAddresses((a, b) -> Long.compareUnsigned(a, b) < 0 ? 1 : 0);
        case 0x16 -> extend(true);
        case 0x17, 0x18, 0x19, 0x1a ->
            push(machine.memory(pop().low(machine.addressBits()), 1 << (opcode - 0x17)));
        case 0x20 -> jumpIf(pop().exact() != 0);
        case 0x21 -> jumpIf(true);
        case 0x22, 0x23, 0x24, 0x25 -> push(operand(1 << (opcode - 0x22)));
        case 0x26 -> register((int) operand(2));
        case 0x28 -> push(peek(0));
        case 0x29 -> pop();
        case 0x2a -> extend(false);
        case 0x2b -> sink(1);
        case 0x32 -> push(peek((int) operand(1)));
        case 0x33 -> sink(2);
        default -> throw malformed("opcode 0x" + Integer.toHexString(opcode) + " is not supported");
      }
    }

    /** For operations whose low bits do not depend on higher ones. */
    private void carryless(LongBinaryOperator operation) {
      Value right = pop();
      Value left = pop();
      push(
          new Value(
              operation.applyAsLong(left.bits(), right.bits()),
              Math.min(left.certain(), right.certain())));
    }

    private void exact(LongBinaryOperator operation) {
      long right = pop().exact();
      push(operation.applyAsLong(pop().exact(), right));
    }

    /** For the operations that gdb applies to addresses without extending them alike. */
    private void onAddresses(LongBinaryOperator operation) {
      exact(
          (a, b) -> {
            long result = operation.applyAsLong(a, b);
            if (result != operation.applyAsLong(zeroExtended(a), zeroExtended(b))) {
              throw new Uncertain();
            }
            return result;
          });
    }

    private void subtract() {
      long a = peek(1).bits();
      long b = peek(0).bits();
      boolean extendedDifferently =
          zeroExtended(a) >>> 31 == 1 && zeroExtended(b) >>> 31 == 1 && (a < 0) != (b < 0);
      carryless((left, right) -> left - right);
      if (extendedDifferently) {
        Value difference = pop();
        push(new Value(difference.bits(), Math.min(Integer.SIZE, difference.certain())));
      }
    }

    private void shiftLeft() {
      int count = shift(pop().exact());
      Value value = pop();
      push(new Value(value.bits() << count, Math.min(Long.SIZE, value.certain() + count)));
    }

    private void extend(boolean signed) {
      int width = (int) Math.min(Long.SIZE, nonZero(operand(1)));
      long top = pop().low(width) << (Long.SIZE - width);
      push(signed ? top >> (Long.SIZE - width) : top >>> (Long.SIZE - width));
    }

    private void register(int number) {
      OptionalInt low = useLowHalves ? machine.lowHalf(number) : OptionalInt.empty();
      push(
          low.isPresent()
              ? new Value(low.getAsInt(), Integer.SIZE)
              : new Value(machine.register(number), Long.SIZE));
    }

    private void jumpIf(boolean taken) {
      int target = (int) operand(2);
      position = taken ? target : position;
    }

    /** Moves the top value down past {@code depth} others. */
    private void sink(int depth) {
      peek(depth);
      Value top = pop();
      stack.add(stack.size() - depth, top);
    }

    private long operand(int size) {
      if (position + size > code.length) {
        throw malformed("it runs off its end");
      }
      long value = 0;
      for (int i = 0; i < size; i++) {
        value = value << 8 | (code[position++] & 0xff);
      }
      return value;
    }

    private void push(long value) {
      push(new Value(value, Long.SIZE));
    }

    private void push(Value value) {
      if (stack.size() == MAX_STACK) {
        throw malformed("its stack overflows");
      }
      stack.add(value);
    }

    private Value peek(int depth) {
      if (depth >= stack.size()) {
        throw malformed("its stack underflows");
      }
      return stack.get(stack.size() - 1 - depth);
    }

    private Value pop() {
      peek(0);
      return stack.remove(stack.size() - 1);
    }
  }

  private static long zeroExtended(long value) {
    return value == (int) value ? Integer.toUnsignedLong((int) value) : value;
  }

  private static long nonZero(long value) {
    if (value == 0) {
      throw malformed("it divides by zero, or extends no bits");
    }
    return value;
  }

  private static int shift(long count) {
    if (count < 0 || count >= Long.SIZE) {
      throw malformed("it shifts by " + count);
    }
    return (int) count;
  }

  private static RefusedException malformed(String why) {
    return new RefusedException("the condition cannot be evaluated: " + why);
  }
}
