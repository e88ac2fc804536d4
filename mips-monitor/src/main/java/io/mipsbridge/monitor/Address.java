package io.mipsbridge.monitor;

/** A virtual address. One that fits 32 bits is held sign-extended, however it was written. */
public record Address(long value) {
  /** The size of kseg0 and of kseg1, and so of the physical memory that they show. */
  public static final int SEGMENT = 0x2000_0000;

  private static final int MONITOR_MEMORY = 0x2_0000;

  /** Sign-extends a value whose upper half is zero. */
  public Address {
    value = value >>> 32 == 0 ? (int) value : value;
  }

  /** The low 32 bits. */
  public int low() {
    return (int) value;
  }

  /** Returns whether the low 32 bits, sign-extended, are the whole address. */
  public boolean fits32Bits() {
    return value == low();
  }

  /** Returns the low 32 bits, sign-extended. */
  public Address masked() {
    return new Address(low());
  }

  /** Adds an offset. An address that fits 32 bits wraps round within them. */
  public Address plus(long offset) {
    return new Address(fits32Bits() ? (int) (value + offset) : value + offset);
  }

  /** Returns whether this is a multiple of {@code size}, a power of two. */
  public boolean isAligned(int size) {
    return (value & (size - 1)) == 0;
  }

  /** Rounds down to a multiple of {@code size}, a power of two. */
  public Address alignedDown(int size) {
    return new Address(value & -size);
  }

  /** Whether this is in kseg0 or kseg1, the two windows on physical memory. */
  public boolean isUnmapped() {
    return fits32Bits() && low() >>> 30 == 2;
  }

  /** Returns whether this is in the uncached window on physical memory. */
  public boolean isKseg1() {
    return isUnmapped() && (low() & SEGMENT) != 0;
  }

  /** Meaningful only if {@link #isUnmapped}. */
  public int physical() {
    return low() & (SEGMENT - 1);
  }

  /** The one name that both aliases of a location share. */
  public Address canonical() {
    return isKseg1() ? plus(-SEGMENT) : this;
  }

  /** Whether this is in the first 128 KiB of RAM, which every monitor keeps for itself. */
  public boolean isMonitorsOwn() {
    return isUnmapped() && physical() < MONITOR_MEMORY;
  }

  /**
   * Whether {@code length} bytes from here meet {@code size} bytes at {@code start}, through either
   * alias.
   */
  public boolean overlaps(int length, Address start, int size) {
    long distance = start.canonical().value() - canonical().value();
    return distance < length && distance > -size;
  }

  /** The same for the one word that is here. */
  public boolean wordOverlaps(Address start, int size) {
    return overlaps(Integer.BYTES, start, size);
  }

  @Override
  public String toString() {
    return fits32Bits() ? "0x%08x".formatted(low()) : "0x%016x".formatted(value);
  }
}
