package io.mipsbridge.simulator.cpu;

/** Whose system control coprocessor a CPU has. Both run the same instructions. */
public enum CpuModel {
  /** Fixed vectors, and no registers with a select. */
  R4000("r4000"),
  /** MIPS32 or MIPS64 release 2: EBase, IntCtl and vectored interrupts. */
  RELEASE2("release2");

  private final String id;

  CpuModel(String id) {
    this.id = id;
  }

  /** The name on the command line. */
  public String id() {
    return id;
  }
}
