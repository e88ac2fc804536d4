package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cp0;
import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.hardware.Rom;

/** The monitor's code behind the vectors: it decides whose an exception is. */
final class ExceptionHandler {
  private static final int K1 = 27;

  private final Cpu cpu;
  private final ExceptionVectors vectors;
  private final ConsoleOwner owner;
  private long k1OnEntry;

  ExceptionHandler(Cpu cpu, ExceptionVectors vectors, ConsoleOwner owner) {
    this.cpu = cpu;
    this.vectors = vectors;
    this.owner = owner;
  }

  /** Jumps to the handler that the program has registered, or else to the monitor's. */
  void dispatch() {
    k1OnEntry = cpu.gpr(K1);
    int code = ((int) cpu.cp0(Cp0.CAUSE) & Cp0.CAUSE_CODE) >> Cp0.CAUSE_CODE_SHIFT;
    int monitors = Rom.Entry.UNHANDLED.address();
    jump(owner.isProgram() ? vectors.handler(code).orElse(monitors) : monitors);
  }

  /** The vectors in ROM jump to k0, which holds the monitor's entry unless the program used it. */
  void followBootVector() {
    if (cpu.gpr(SavedRegisters.K0) == 0) {
      throw new Panic(cpu);
    }
    jump(cpu.gpr(SavedRegisters.K0));
  }

  /** Returns if the exception is to stop the program. */
  void accept() {
    if (!owner.isProgram()) {
      throw new Panic(cpu);
    }
    cpu.setGpr(K1, k1OnEntry);
  }

  private void jump(long target) {
    cpu.setGpr(SavedRegisters.K0, 0);
    cpu.setPc(target);
  }
}
