package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cp0;
import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.cpu.ExceptionCode;
import io.mipsbridge.simulator.hardware.Unwind;
import java.util.OptionalInt;

/** An exception in the monitor's own code, from an address that it was given. */
public final class MonitorFault extends Unwind {
  /** Where in ROM the monitor's loads and stores are taken to be, and who called them. */
  public static final int PC = 0x9fc1_2340;

  public static final int CALLER = 0x9fc1_2300;

  private static final long serialVersionUID = 1;

  private final ExceptionCode code;
  private final int address;

  MonitorFault(ExceptionCode code, int address) {
    this.code = code;
    this.address = address;
  }

  /** The recorded firmware has its load in a delay slot. */
  public int cause() {
    return Cp0.CAUSE_BD | code.code() << Cp0.CAUSE_CODE_SHIFT;
  }

  /** What BadVAddr holds now. A bus error leaves it alone. */
  public OptionalInt badAddress() {
    return code == ExceptionCode.DBE ? OptionalInt.empty() : OptionalInt.of(address);
  }

  /** Takes the exception as the CPU would have, had it been running the monitor's code. */
  void enterVector(Cpu cpu) {
    long status = cpu.cp0(Cp0.STATUS);
    boolean nested = (status & Cp0.STATUS_EXL) != 0;
    if (!nested) {
      cpu.setCp0(Cp0.EPC, PC);
    }
    cpu.setCp0(Cp0.CAUSE, cause());
    badAddress().ifPresent(bad -> cpu.setCp0(Cp0.BAD_VADDR, bad));
    cpu.setCp0(Cp0.STATUS, status | Cp0.STATUS_EXL);
    boolean refill = !nested && (code == ExceptionCode.TLBL || code == ExceptionCode.TLBS);
    cpu.setPc(cpu.cp0(Cp0.EBASE) + (refill ? ExceptionVectors.REFILL : ExceptionVectors.GENERAL));
  }
}
