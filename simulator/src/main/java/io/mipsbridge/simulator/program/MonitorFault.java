package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.Cp0;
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
}
