package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Programs with a timer tick, and what the simulated board itself says about them. */
final class Ticking {
  static final Address GENERAL_VECTOR = new Address(0x8000_0180L);
  static final Outcome FINISHED = new Outcome.Exited(42);
  static final int TASK = 16;
  static final int ROUNDS = 17;

  /** Puts {@code j vector} at the general vector. */
  static final String HOOK =
      """
      lw $8, jump; li $9, 0x80000180; sw $8, 0($9); sw $0, 4($9); synci 0($9)
      """;

  /** Gives {@code tick} to the monitor's onintr instead. */
  static final String ONINTR =
      """
      li $25, 0xbfc00528; lw $25, 0($25); la $5, link; jalr $25; li $4, 0
      """;

  // Two tasks run the same loop, and each tick swaps their pc, sp and s0 to s2. The first task ends
  // the program after 200 ticks. Other exceptions go on to the monitor.
  private static final String TASKS =
      """
      hooked: li $16, 0; li $17, 0
              mfc0 $8, $9; addiu $8, 300; mtc0 $8, $11
              mfc0 $8, $12; ori $8, 0x8001
      enable: mtc0 $8, $12
      task:   addiu $17, 1
      body:   addiu $18, $17, 5; sw $18, 0($29); addiu $18, 1; sw $18, 4($29)
      call:   jal leaf; nop
      called: bnez $16, task; nop
              lw $18, ticks; slti $18, $18, 200; bnez $18, task; nop
      finish: li $4, 42; break 1023

      leaf:   addiu $29, -8; sw $17, 0($29); nop
      framed: jr $31; addiu $29, 8

      status: nop; nop; mfc0 $18, $12; nop
      wait:   lw $17, ticks
      spin:   lw $18, ticks; beq $18, $17, spin; nop
      waited: b task; nop

      vector: mfc0 $26, $13; andi $26, 0x7c; beqz $26, tick; lui $26, 0xbfc0
              lw $26, 0x530($26); jr $26; nop
      tick:   mfc0 $27, $9; addiu $27, 300; mtc0 $27, $11
      count:  la $27, ticks; lw $26, 0($27); addiu $26, 1; sw $26, 0($27)
      swap:   lw $26, 4($27); sw $16, 4($27); move $16, $26
              lw $26, 8($27); sw $17, 8($27); move $17, $26
              lw $26, 12($27); sw $18, 12($27); move $18, $26
              lw $26, 16($27); sw $29, 16($27); move $29, $26
              lw $26, 20($27); sw $31, 20($27); move $31, $26
              mfc0 $26, $14; sw $26, 28($27); lw $26, 24($27); mtc0 $26, $14
              lw $26, 28($27); sw $26, 24($27)
              eret
      jump:   j vector
      link:   .word 0, tick
      ticks:  .word 0, 1, 0, 0, 0x80170000, 0, task, 0
      """;

  static final Assembly WITH_VECTOR = Assembly.of(HOOK + TASKS);
  static final Assembly WITH_ONINTR = Assembly.of(ONINTR + TASKS);

  private Ticking() {}

  /**
   * Continues a program that stores sp at sp as it spins, and returns once it has. A ^C that came
   * before the first instruction would go to the monitor.
   */
  static CompletableFuture<Outcome> beginSpinning(Desk desk) {
    desk.setWord(Assembly.STACK, 0);
    CompletableFuture<Outcome> outcome = desk.begin(new Motion.Continue());
    Desk.await(() -> desk.board.peekWord(Assembly.STACK.physical()) != 0);
    return outcome;
  }

  static int word(Desk desk, Address address) {
    return (int) desk.board.state().load(address.low(), 4).orElseThrow();
  }

  static int ticks(Desk desk) {
    return word(desk, desk.at("ticks"));
  }

  /** The first words of the general vector. */
  static List<Integer> vector(Desk desk) {
    return IntStream.range(0, 4).mapToObj(i -> word(desk, GENERAL_VECTOR.plus(4L * i))).toList();
  }

  static int register(Desk desk, int number) {
    return (int) desk.board.state().gpr(number);
  }

  static int status(Desk desk) {
    return (int) desk.board.state().status();
  }
}
