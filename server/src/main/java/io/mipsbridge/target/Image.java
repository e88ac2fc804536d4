package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.target.mips.Code;
import io.mipsbridge.target.mips.FpuMode;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What loading a program writes, and where it starts.
 *
 * @param occupied the memory that it is known to use when it runs, loaded or not
 * @param code its instructions, at the addresses where they run
 * @param fpuMode what its ABI flags ask for, if they are known
 */
public record Image(
    List<Piece> pieces,
    Address entry,
    Optional<Address> exitFunction,
    List<Span> occupied,
    List<Piece> code,
    Optional<FpuMode> fpuMode) {
  /** For a program of which no more is known than what was written, a section to a piece. */
  public Image(List<Piece> pieces, Address entry, Optional<Address> exitFunction) {
    this(pieces, entry, exitFunction, List.of());
  }

  /** The piece that holds the entry point is taken as the code. */
  public Image(
      List<Piece> pieces, Address entry, Optional<Address> exitFunction, List<Span> occupied) {
    this(
        pieces,
        entry,
        exitFunction,
        occupied,
        pieces.stream().filter(piece -> piece.contains(entry)).toList(),
        pieces.stream().flatMap(piece -> FpuMode.ofAbiFlags(piece.bytes()).stream()).findFirst());
  }

  static List<Code> words(List<Piece> pieces, ByteOrder order) {
    return pieces.stream().map(piece -> Code.of(piece.address(), piece.bytes(), order)).toList();
  }

  boolean loads(Address address) {
    return pieces.stream().anyMatch(piece -> piece.contains(address));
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

    boolean overlaps(Piece other) {
      return address.overlaps(bytes.length, other.address, other.bytes.length);
    }

    /** Whether {@code part} lies in this, and has the same bytes. */
    boolean agreesWith(Piece part) {
      int from = (int) (part.address.canonical().value() - address.canonical().value());
      return contains(part.address)
          && part.bytes.length <= bytes.length - from
          && Arrays.equals(bytes, from, from + part.bytes.length, part.bytes, 0, part.bytes.length);
    }

    /** Through either alias. */
    public boolean contains(Address other) {
      long offset = other.canonical().value() - address.canonical().value();
      return offset >= 0 && offset < bytes.length;
    }
  }
}
