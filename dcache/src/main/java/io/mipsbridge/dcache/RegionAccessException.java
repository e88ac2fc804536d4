package io.mipsbridge.dcache;

/** A read of a write-only region, or a write to a read-only one. The target was not touched. */
public final class RegionAccessException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long address;

  RegionAccessException(long address, String rule) {
    super("0x%x is %s".formatted(address, rule));
    this.address = address;
  }

  /** Where the refused access began. */
  public long address() {
    return address;
  }
}
