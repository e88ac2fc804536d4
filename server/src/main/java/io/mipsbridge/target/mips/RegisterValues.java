package io.mipsbridge.target.mips;

import io.mipsbridge.monitor.Register;

/** The registers of a stopped program. */
public interface RegisterValues {
  long value(Register register);
}
