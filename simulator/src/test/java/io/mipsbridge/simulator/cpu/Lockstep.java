package io.mipsbridge.simulator.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.mipsbridge.simulator.hardware.ControlPanel;
import io.mipsbridge.simulator.hardware.MemoryBus;
import io.mipsbridge.simulator.hardware.SerialPort;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Runs one program on both the CPU and QEMU, and fails at the first difference. */
final class Lockstep implements AutoCloseable {
  private final Program program;
  private final byte[] memory;
  private final Cpu cpu;
  private final Qemu qemu;
  private final SerialPort console = new SerialPort(new ControlPanel(), 0);
  private final Set<ExceptionCode> exceptions = EnumSet.noneOf(ExceptionCode.class);
  private long instructions;

  Lockstep(Program program) throws IOException, InterruptedException {
    this(program, Qemu.Machine.BARE);
  }

  Lockstep(Program program, Qemu.Machine machine) throws IOException, InterruptedException {
    this.program = program;
    Platform platform = program.platform();
    memory = program.initialMemory();
    MemoryBus devices = new MemoryBus(0, platform.order(), false, console);
    Ram ram = new Ram(memory, platform.order(), machine == Qemu.Machine.BARE ? null : devices);
    cpu = new Cpu(ram, platform.order(), platform.is64Bit(), platform.model());
    devices.connect(cpu);
    cpu.setCp0(Cp0.STATUS, Cp0.STATUS_BEV | Cp0.STATUS_ERL);
    cpu.setPc(Program.START);
    qemu = new Qemu(program, machine);
  }

  /** Compares the registers after every step, and memory at the end. */
  void compareEveryStep() throws IOException, InterruptedException {
    compareEveryStepUntil(Program.FINISH);
  }

  void compareEveryStepUntil(long end) throws IOException, InterruptedException {
    Snapshot before = Snapshot.of(cpu);
    while (cpu.pc() != end) {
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
    while (cpu.pc() != Program.FINISH) {
      advance();
      if (Thread.currentThread().isInterrupted()) {
        fail("still running at %x", cpu.pc());
      }
    }
    compareMemory();
    compareRegisters(qemu.registers(), before);
  }

  void compareSerialOutput() throws IOException {
    console.release();
    byte[] sent = new byte[4096];
    assertThat(Arrays.copyOf(sent, console.hostRead(sent, 0)))
        .isNotEmpty()
        .isEqualTo(qemu.serialOutput());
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
      advance();
      // Some versions of QEMU stop in a delay slot, and others run it with its branch.
    } while (cpu.inDelaySlot() && cpu.pc() != qemuPc);
  }

  private void advance() {
    instructions++;
    ExceptionCode code = cpu.advance();
    if (code != null) {
      exceptions.add(code);
    }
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
