package io.mipsbridge.monitor;

/** A breakpoint or watchpoint that the monitor keeps for us. */
public record Trap(Kind kind, Address address, int length) {
  public enum Kind {
    BREAKPOINT,
    HARDWARE_BREAKPOINT,
    WRITE,
    READ,
    ACCESS;

    public boolean watchesData() {
      return this != BREAKPOINT && this != HARDWARE_BREAKPOINT;
    }
  }

  public static Trap breakpoint(Address address) {
    return new Trap(Kind.BREAKPOINT, address, 4);
  }

  /** Whether it covers any of these bytes, through either alias. */
  public boolean overlaps(Address start, int size) {
    long distance = start.canonical().value() - address.canonical().value();
    return distance < length && distance > -size;
  }
}
