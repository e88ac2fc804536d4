package io.mipsbridge.simulator.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Runs one program on both the CPU and QEMU, and fails at the first difference. */
final class Lockstep implements AutoCloseable {
  private static final long GENERAL_VECTOR = Program.BASE + 0x180;
  private static final Set<Long> REFILL_VECTORS = Set.of(Program.BASE, Program.BASE + 0x80);

  private final Program program;
  private final byte[] memory;
  private final Cpu cpu;
  private final Qemu qemu;
  private final Set<ExceptionCode> exceptions = EnumSet.noneOf(ExceptionCode.class);
  private long instructions;

  Lockstep(Program program) throws IOException, InterruptedException {
    this.program = program;
    Platform platform = program.platform();
    memory = program.initialMemory();
    cpu = new Cpu(new Ram(memory, platform.order()), platform.order(), platform.is64Bit());
    cpu.setCp0(Cp0.STATUS, Cp0.STATUS_BEV | Cp0.STATUS_ERL);
    cpu.setPc(Program.START);
    qemu = new Qemu(program);
  }

  /** Compares the registers after every step, and memory at the end. */
  void compareEveryStep() throws IOException, InterruptedException {
    Snapshot before = Snapshot.of(cpu);
    while (cpu.pc() != Program.FINISH) {
      qemu.step();
      Snapshot expected = qemu.registers();
      stepAsQemuDoes(expected.pc());
      if (expected.pc() == before.pc() + 4 && skippedDelaySlot(before.pc())) {
        // QEMU can spend a step on the slot that a branch-likely has nullified.
        qemu.step();
        expected = qemu.registers();
      }
      before = compareRegisters(expected, before);
    }
    compareMemory();
  }

  /** Lets both run freely, which covers far more instructions, and compares where they end. */
  void compareAtTheEnd() throws IOException, InterruptedException {
    Snapshot before = Snapshot.of(cpu);
    qemu.runTo(Program.FINISH);
    for (; cpu.pc() != Program.FINISH; instructions++) {
      ExceptionCode code = cpu.step();
      if (code != null || Thread.currentThread().isInterrupted()) {
        fail("stopped by %s at %x", code, cpu.pc());
      }
    }
    compareMemory();
    compareRegisters(qemu.registers(), before);
  }

  /** The memory that only the CPU sees. */
  byte[] memory() {
    return memory;
  }

  Set<ExceptionCode> exceptions() {
    return exceptions;
  }

  long instructions() {
    return instructions;
  }

  @Override
  public void close() throws IOException {
    qemu.close();
  }

  private void stepAsQemuDoes(long qemuPc) {
    do {
      instructions++;
      ExceptionCode code = cpu.step();
      if (code != null) {
        // The CPU leaves vectoring to its caller. Every vector holds the same handler.
        exceptions.add(code);
        cpu.setCp0(Cp0.STATUS, cpu.cp0(Cp0.STATUS) | Cp0.STATUS_EXL);
        cpu.setPc(REFILL_VECTORS.contains(qemuPc) ? qemuPc : GENERAL_VECTOR);
      }
      // Some versions of QEMU stop in a delay slot, and others run it with its branch.
    } while (cpu.inDelaySlot() && cpu.pc() != qemuPc);
  }

  private boolean skippedDelaySlot(long branch) {
    return cpu.pc() == branch + 8;
  }

  private Snapshot compareRegisters(Snapshot expected, Snapshot before)
      throws IOException, InterruptedException {
    Snapshot actual = Snapshot.of(cpu);
    List<String> differences = actual.differencesFrom(expected, before);
    if (!differences.isEmpty()) {
      fail("%s%nafter%s%nfrom %s", differences, program.disassemble(before.pc()), before);
    }
    return actual;
  }

  private void compareMemory() throws IOException {
    int offset = Arrays.mismatch(memory, qemu.memory());
    assertThat(offset).withFailMessage("memory differs at %x", Program.BASE + offset).isNegative();
  }
}
