package io.mipsbridge.monitor;

/** A breakpoint or watchpoint that the monitor keeps for us. */
public record Trap(Kind kind, Address address, int length) {
  /** What makes it stop the program. */
  public enum Kind {
    /** Reaching the address. The monitor may plant an instruction for it. */
    BREAKPOINT,
    /** Reaching the address, with memory left alone. */
    HARDWARE_BREAKPOINT,
    /** A store. */
    WRITE,
    /** A load. */
    READ,
    /** A load or a store. */
    ACCESS;

    /** Returns whether this is a watchpoint. */
    public boolean watchesData() {
      return this != BREAKPOINT && this != HARDWARE_BREAKPOINT;
    }
  }

  /** Returns a breakpoint on a 4-byte instruction. */
  public static Trap breakpoint(Address address) {
    return new Trap(Kind.BREAKPOINT, address, 4);
  }

  /** Whether it covers any of these bytes, through either alias. */
  public boolean overlaps(Address start, int size) {
    return address.overlaps(length, start, size);
  }
}
