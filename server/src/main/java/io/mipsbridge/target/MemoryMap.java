package io.mipsbridge.target;

import io.mipsbridge.dcache.Access;
import io.mipsbridge.dcache.Region;
import io.mipsbridge.monitor.Address;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the user has declared about physical memory, and the rules for all the rest. */
public final class MemoryMap {
  private static final Span BOOT_ROM = new Span(new Address(0x9fc0_0000L), 0x40_0000);

  public enum Kind {
    RAM,
    ROM,
    IO
  }

  /** One {@code ram=}, {@code rom=} or {@code io=}. */
  public record Declaration(Kind kind, Span span) {}

  /** The rules at one address; {@code region} is physical. */
  record Zone(Kind kind, boolean declared, Region region) {}

  private final List<Declaration> declarations;

  public MemoryMap(List<Declaration> declarations) {
    // The smallest first, so that a device window inside RAM wins.
    this.declarations =
        declarations.stream()
            .sorted(
                Comparator.comparingInt((Declaration d) -> d.span().size())
                    .thenComparing(Declaration::kind, Comparator.reverseOrder()))
            .toList();
  }

  Zone zoneAt(Address address) {
    int physical = address.physical();
    Optional<Declaration> declared =
        declarations.stream().filter(d -> d.span().containsPhysical(physical)).findFirst();
    Kind usual = address.isKseg1() ? Kind.IO : Kind.RAM;
    Kind kind =
        declared
            .map(Declaration::kind)
            .orElse(BOOT_ROM.containsPhysical(physical) ? Kind.ROM : usual);
    // Users read through kseg1 to see past caches, so it is cached only if it was declared so.
    boolean cached =
        kind != Kind.IO
            && (!address.isKseg1() || declared.filter(d -> d.span().start().isKseg1()).isPresent());
    int start = edges().filter(edge -> edge <= physical).max().orElse(0);
    int end = edges().filter(edge -> edge > physical).min().orElse(Address.SEGMENT);
    Access access = kind == Kind.ROM ? Access.READ_ONLY : Access.READ_WRITE;
    return new Zone(kind, declared.isPresent(), new Region(start, end - start, access, cached));
  }

  private IntStream edges() {
    return Stream.concat(Stream.of(BOOT_ROM), declarations.stream().map(Declaration::span))
        .flatMapToInt(span -> IntStream.of(span.physicalStart(), span.physicalEnd()));
  }
}
