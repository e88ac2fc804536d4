package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;

/** A run of addresses in kseg0 or kseg1. */
public record Span(Address start, int size) {

  public Span {
    if (!start.isUnmapped()) {
      throw new IllegalArgumentException(
          start + " is not in kseg0 or kseg1 (0x80000000 to 0xbfffffff)");
    }
    if (size <= 0 || size > Address.SEGMENT - start.physical()) {
      throw new IllegalArgumentException("the size must be positive and end within the segment");
    }
  }

  public int physicalStart() {
    return start.physical();
  }

  public int physicalEnd() {
    return start.physical() + size;
  }

  public boolean containsPhysical(long physical) {
    return physical >= physicalStart() && physical < physicalEnd();
  }

  public boolean overlaps(Span other) {
    return physicalStart() < other.physicalEnd() && other.physicalStart() < physicalEnd();
  }

  @Override
  public String toString() {
    return start + ":0x" + Integer.toHexString(size);
  }
}
