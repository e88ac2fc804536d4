package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cp0;
import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.cpu.ExceptionCode;
import io.mipsbridge.simulator.hardware.Unwind;

/** An exception that the monitor takes for its own. It reports it and goes back to its prompt. */
public final class Panic extends Unwind {
  private static final long serialVersionUID = 1;

  private final int pc;
  private final int caller;
  private final int cause;
  private final int badAddress;

  Panic(Cpu cpu) {
    pc = (int) cpu.cp0(Cp0.EPC);
    caller = (int) cpu.gpr(SavedRegisters.RA);
    cause = (int) cpu.cp0(Cp0.CAUSE);
    badAddress = (int) cpu.cp0(Cp0.BAD_VADDR);
  }

  public int cause() {
    return cause;
  }

  /** The lines of the report that follow the exception's name. */
  public String registers() {
    String lines =
        "EPC:      %08x\r\nRA:       %08x\r\nCause:    %08x\r\n".formatted(pc, caller, cause);
    int code = (cause & Cp0.CAUSE_CODE) >> Cp0.CAUSE_CODE_SHIFT;
    boolean hasAddress = code >= ExceptionCode.MOD.code() && code <= ExceptionCode.ADES.code();
    return hasAddress ? lines + "BadVaddr: %08x\r\n".formatted(badAddress) : lines;
  }
}
