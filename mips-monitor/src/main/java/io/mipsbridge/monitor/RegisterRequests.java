package io.mipsbridge.monitor;

import io.mipsbridge.monitor.error.RefusedException;

/**
 * The register requests that one monitor has, by the protocol's register numbers.
 *
 * @param narrowCpu the wide requests are there, but the registers have 32 bits
 */
record RegisterRequests(Modes modes, Dialect.WideRegisters wide, boolean narrowCpu) {
  boolean readsWide() {
    return wide != Dialect.WideRegisters.NONE && !narrowCpu;
  }

  boolean writesWide() {
    return wide == Dialect.WideRegisters.READ_AND_WRITE && !narrowCpu;
  }

  boolean canWrite(long value) {
    return wide == Dialect.WideRegisters.READ_AND_WRITE || value == (int) value;
  }

  long read(int number) {
    if (wide == Dialect.WideRegisters.NONE) {
      return read32(number);
    }
    return asHeld(ask('t', number, 0, "read"));
  }

  long asHeld(long reported) {
    return narrowCpu ? (int) reported : reported;
  }

  int read32(int number) {
    return (int) ask('r', number, 0, "read");
  }

  void write(int number, long value) {
    if (!canWrite(value)) {
      throw new RefusedException("this monitor writes only 32 bits of a register, sign-extended");
    }
    if (wide == Dialect.WideRegisters.READ_AND_WRITE) {
      ask('T', number, value, "write");
    } else {
      write32(number, (int) value);
    }
  }

  void write32(int number, int value) {
    ask('R', number, Request.unsigned(value), "write");
  }

  private long ask(char command, int number, long value, String verb) {
    return modes
        .request(Request.of(command, number, value))
        .valueOrRefuse(verb + " register " + number);
  }
}
