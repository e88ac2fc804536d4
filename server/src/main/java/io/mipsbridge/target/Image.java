package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import java.util.List;
import java.util.Optional;

/** What loading a program writes, and where it starts. */
public record Image(List<Piece> pieces, Address entry, Optional<Address> exitFunction) {
  /** Bytes that belong at one address. */
  public static final class Piece {
    private final Address address;
    private final byte[] bytes;

    /** Takes {@code bytes} over. */
    public Piece(Address address, byte[] bytes) {
      this.address = address;
      this.bytes = bytes;
    }

    public Address address() {
      return address;
    }

    /** Not to be changed. */
    public byte[] bytes() {
      return bytes;
    }

    public boolean contains(Address other) {
      long offset = other.value() - address.value();
      return offset >= 0 && offset < bytes.length;
    }
  }
}
