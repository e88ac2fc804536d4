package io.mipsbridge.session.agent;

import java.util.OptionalInt;

/** The stopped program, as a condition sees it. Registers have gdb's numbers. */
public interface Machine {
  long register(int number);

  /** The register's low 32 bits, if they are cheaper to get than all of it. */
  OptionalInt lowHalf(int number);

  /** {@code size} bytes as an unsigned number. */
  long memory(long address, int size);

  /** How many low bits of an address matter. */
  int addressBits();
}
