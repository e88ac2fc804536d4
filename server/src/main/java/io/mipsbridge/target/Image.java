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
 * @param zeroed what must be zeros when it starts, except where a piece is loaded
 */
public record Image(
    List<Piece> pieces,
    Address entry,
    Optional<Address> exitFunction,
    List<Span> occupied,
    List<Piece> code,
    Optional<FpuMode> fpuMode,
    List<Span> zeroed) {
  private static final long XKPHYS_OFFSET = (1L << 59) - 1;

  /** For a program whose .bss is not known. */
  public Image(
      List<Piece> pieces,
      Address entry,
      Optional<Address> exitFunction,
      List<Span> occupied,
      List<Piece> code,
      Optional<FpuMode> fpuMode) {
    this(pieces, entry, exitFunction, occupied, code, fpuMode, List.of());
  }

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

  /** Whether it could be the physical address of something that kseg0 shows. */
  static boolean isLow(Address address) {
    return address.value() >= 0 && address.value() < Address.SEGMENT;
  }

  /** A physical address, bare or in a 64-bit CPU's xkphys, as kseg0 has it. Any other stays. */
  static Address throughKseg0(Address address) {
    long physical = address.value() >>> 62 == 2 ? address.value() & XKPHYS_OFFSET : address.value();
    return physical >= 0 && physical < Address.SEGMENT
        ? new Address(0x8000_0000L + physical)
        : address;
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
