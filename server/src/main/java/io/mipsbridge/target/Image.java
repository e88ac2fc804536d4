package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import java.util.List;
import java.util.Optional;

/**
 * What loading a program writes, and where it starts.
 *
 * @param occupied the memory that it is known to use when it runs, loaded or not
 */
public record Image(
    List<Piece> pieces, Address entry, Optional<Address> exitFunction, List<Span> occupied) {
  /** For a program of which no more is known than what was written. */
  public Image(List<Piece> pieces, Address entry, Optional<Address> exitFunction) {
    this(pieces, entry, exitFunction, List.of());
  }

  /** How many bytes a load writes. */
  public long size() {
    return pieces.stream().mapToLong(piece -> piece.bytes().length).sum();
  }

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
