package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * The parts of {@code elf=} that its program cannot change. The board may hold another program, so
 * they are believed only while all that has been seen of them agrees with the file.
 */
final class ReadOnlySections {
  private record Section(Span span, ByteBuffer bytes, BitSet differing) {}

  private final List<Section> sections;
  private List<Section> ofThisProgram;

  ReadOnlySections(List<Image.Piece> pieces) {
    sections =
        pieces.stream()
            .map(
                piece ->
                    new Section(
                        new Span(piece.address(), piece.bytes().length),
                        ByteBuffer.wrap(piece.bytes()),
                        new BitSet()))
            .toList();
    ofThisProgram = sections;
  }

  /** A section that the load has not written is only left over, however well it agrees. */
  void programLoaded(Predicate<Address> loaded) {
    ofThisProgram =
        sections.stream().filter(section -> loaded.test(section.span().start())).toList();
  }

  /** The board holds this, as a read or a write has shown. */
  void seen(Address address, byte[] data) {
    for (Section section : address.isUnmapped() ? sections : List.<Section>of()) {
      int offset = address.physical() - section.span().physicalStart();
      for (int at = Math.max(0, offset);
          at < Math.min(section.span().size(), offset + data.length);
          at++) {
        section.differing().set(at, section.bytes().get(at) != data[at - offset]);
      }
    }
  }

  /** A word of zeros is no evidence: another program's variable would agree with it. */
  boolean vouchFor(long physical) {
    return sections.stream().allMatch(section -> section.differing().isEmpty())
        && ofThisProgram.stream()
            .anyMatch(
                section ->
                    section.span().containsPhysical(physical)
                        && section.span().containsPhysical(physical + 3)
                        && section.bytes().getInt((int) physical - section.span().physicalStart())
                            != 0);
  }
}
