package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Writes a program that never ends and never faults: loops, calls, recursion, indirect jumps, calls
 * into ROM, atomic counters, and loads and stores of every width to its data and its stack, which
 * are also put in delay slots. Whatever is written to that memory or to $8-$15, it goes on.
 */
final class RandomProgram {
  static final Address DATA = new Address(0x8020_0000L);
  static final int DATA_SIZE = 256;

  /** The variables of a frame lie below this offset, and what must not be changed above. */
  static final int FRAME_VARIABLES = 24;

  private static final int FUNCTIONS = 3;

  private final Random random;
  private final StringBuilder text = new StringBuilder();
  private int labels;

  private RandomProgram(Random random) {
    this.random = random;
  }

  static Assembly of(Random random) {
    RandomProgram program = new RandomProgram(random);
    program.emit("lui $28, 0x8020; li $16, 0; lui $23, 0xa020; addiu $sp, -40; main:");
    program.statements(8, 0, true);
    program.emit("b main; nop");
    IntStream.range(0, FUNCTIONS).forEach(program::function);
    program.emit(
        "recurse: addiu $sp, -40; sw $31, 32($sp); sw $4, 0($sp); beqz $4, 1f; addiu $4, -1; jal recurse; nop");
    program.emit("1: lw $31, 32($sp); jr $31; addiu $sp, 40");
    return Assembly.of(program.text.toString());
  }

  private void function(int number) {
    emit("f%d: addiu $sp, -40; sw $31, 32($sp); sw $16, 28($sp)", number);
    statements(4, number + 1, true);
    emit("lw $31, 32($sp); lw $16, 28($sp); jr $31; addiu $sp, 40");
  }

  private void statements(int count, int firstCallee, boolean mayLoop) {
    for (int i = 0; i < count; i++) {
      String label = "l" + labels++;
      switch (random.nextInt(12)) {
        case 0, 1 -> {
          if (mayLoop) {
            emit("li $16, %d; %s: addiu $16, -1", 1 + random.nextInt(4), label);
            statements(2, firstCallee, false);
            emit("%s $16, %s; %s", pick("bnez", "bgtzl"), label, simple());
          }
        }
        case 2 ->
            emit(
                "%s %s, %s; %s; %s; %s:",
                pick("beqz", "bnezl", "bltz", "bgezl"),
                variable(),
                label,
                simple(),
                simple(),
                label);
        case 3, 4 -> {
          if (firstCallee < FUNCTIONS) {
            emit(
                pick("jal f%d; %s", "bal f%d; %s", "la $25, f%d; jalr $25; %s"),
                random.nextInt(firstCallee, FUNCTIONS),
                simple());
          }
        }
        case 5 ->
            emit(
                pick(
                    "jal recurse; li $4, 2",
                    "li $25, 0x9fc02000; jalr $25; nop",
                    "li $4, 2; 1: bnez $4, 1b; addiu $4, -1"));
        case 6 -> emit("la $25, %s; jr $25; %s; break 1; %s:", label, simple(), label);
        case 7 ->
            emit("%s: ll $2, 8($28); addiu $2, 1; sc $2, 8($28); beqz $2, %s; nop", label, label);
        // Through a pointer that the same line makes.
        case 8 ->
            emit(
                "andi $3, %s, 0xfc; addu $3, $28; sw %s, 0($3); addiu $3, $sp, 8; sw %s, 4($3)",
                variable(), variable(), variable());
        default -> emit("%s; %s; %s", simple(), simple(), simple());
      }
    }
  }

  private String simple() {
    return switch (random.nextInt(10)) {
      case 0 ->
          "%s %s, %s, %s"
              .formatted(
                  pick("addu", "xor", "subu", "sltu", "mul"), variable(), variable(), variable());
      case 1, 2 -> "addiu %s, %s, %d".formatted(variable(), variable(), random.nextInt(-99, 99));
      case 3 ->
          pick("multu %s, $9", "mflo %s", "mfhi %s", "mtc1 %s, $f2", "mfc1 %s, $f2")
              .formatted(variable());
      case 4, 5, 6 -> access(pick("sw", "lw"), 4);
      case 7 -> access(pick("sh", "lh", "lhu"), 2);
      default -> access(pick("sb", "lb", "swl", "swr", "lwl"), 1);
    };
  }

  private String access(String operation, int alignment) {
    String base = pick("$sp", "$sp", "$28", "$23");
    return "%s %s, %d(%s)"
        .formatted(operation, variable(), random.nextInt(FRAME_VARIABLES) & -alignment, base);
  }

  private String variable() {
    return "$" + random.nextInt(8, 16);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private void emit(String format, Object... arguments) {
    text.append(format.formatted(arguments)).append('\n');
  }
}
