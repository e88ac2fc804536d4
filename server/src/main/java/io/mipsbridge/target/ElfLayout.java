package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;
import net.fornwall.jelf.ElfSegment;

/**
 * Where an ELF file's parts are loaded and where they run: by its sections, or else its segments.
 */
final class ElfLayout {
  static final int ABI_FLAGS = 0x7000_002a;
  static final int ABI_FLAGS_SEGMENT = 0x7000_0003;
  private static final long WRITABLE = 1;
  private static final long ALLOCATED = 2;
  private static final long INSTRUCTIONS = 4;
  private static final long THREAD_LOCAL = 0x400;
  // Notes, .reginfo, .MIPS.options and .MIPS.abiflags, as sections and as segments.
  private static final Set<Integer> NOTE_SECTIONS = Set.of(7, 0x7000_0006, 0x7000_000d, ABI_FLAGS);
  private static final Set<Integer> NOTE_SEGMENTS =
      Set.of(4, 0x7000_0000, 0x7000_0002, ABI_FLAGS_SEGMENT);
  // Only the name tells .bss from a NOLOAD section, which may be a device or outlive a reset.
  private static final Pattern ZEROED = Pattern.compile("(?i)bss|common");

  enum Kind {
    CODE,
    WRITABLE_CODE,
    CONSTANTS,
    DATA,
    ZEROS,
    /** Memory that the program uses, and that a load leaves alone. */
    RESERVED;

    boolean isLoaded() {
      return this != ZEROS && this != RESERVED;
    }

    boolean isCode() {
      return this == CODE || this == WRITABLE_CODE;
    }

    static Kind of(boolean code, boolean writable) {
      if (code) {
        return writable ? WRITABLE_CODE : CODE;
      }
      return writable ? DATA : CONSTANTS;
    }
  }

  /** The addresses are as the file has them; {@code offset} is of the contents, if it has any. */
  record Part(Kind kind, Address run, Address load, long offset, int size) {
    boolean runsAt(Address address) {
      return address.overlaps(1, run, size);
    }
  }

  private final ElfFile elf;
  private final byte[] file;
  private final List<ElfSectionHeader> headers;
  private final List<ElfSegment> segments;
  private final List<ElfSegment> loads;
  private final boolean hasLoadAddresses;

  ElfLayout(ElfFile elf, boolean hasSections, byte[] file) {
    this.elf = elf;
    this.file = file;
    headers =
        IntStream.range(0, hasSections ? elf.e_shnum : 0)
            .mapToObj(i -> elf.getSection(i).header)
            .toList();
    segments = IntStream.range(0, elf.e_phnum).mapToObj(elf::getProgramHeader).toList();
    loads = segments.stream().filter(segment -> segment.p_type == ElfSegment.PT_LOAD).toList();
    // Some linkers leave every p_paddr zero.
    hasLoadAddresses = loads.stream().anyMatch(segment -> segment.p_paddr != 0);
  }

  List<ElfSectionHeader> sections() {
    return headers;
  }

  List<ElfSegment> segments() {
    return segments;
  }

  Optional<Address> symbol(String name) {
    return Optional.ofNullable(headers.isEmpty() ? null : elf.getELFSymbol(name))
        .map(symbol -> new Address(symbol.st_value));
  }

  boolean isDynamicallyLinked() {
    return segments.stream().anyMatch(segment -> segment.p_type == ElfSegment.PT_INTERP);
  }

  List<Part> parts() {
    List<ElfSectionHeader> sections =
        headers.stream()
            .filter(section -> (section.sh_flags & ALLOCATED) != 0 && section.sh_size != 0)
            // .tbss is a pattern for each thread, and shares its address with what follows.
            .filter(section -> hasContents(section) || (section.sh_flags & THREAD_LOCAL) == 0)
            .toList();
    if (sections.isEmpty()) {
      return partsOfSegments();
    }
    Set<ElfSegment> programs =
        sections.stream()
            .filter(section -> !NOTE_SECTIONS.contains(section.sh_type))
            .flatMap(section -> segmentOf(section).stream())
            .collect(Collectors.toSet());
    // With -Ttext alone, ld leaves the notes behind at its default address for Linux programs.
    return sections.stream()
        .filter(
            section ->
                !NOTE_SECTIONS.contains(section.sh_type)
                    || isForPrograms(new Address(section.sh_addr))
                    || segmentOf(section).filter(programs::contains).isPresent())
        .map(this::partOf)
        .toList();
  }

  private static boolean isForPrograms(Address address) {
    return address.isUnmapped() && !address.isMonitorsOwn();
  }

  private static boolean hasContents(ElfSectionHeader section) {
    return section.sh_type != ElfSectionHeader.SHT_NOBITS;
  }

  private Optional<ElfSegment> segmentOf(ElfSectionHeader section) {
    return loads.stream()
        .filter(segment -> isWithin(section.sh_addr - segment.p_vaddr, segment.p_memsz))
        .filter(
            segment ->
                !hasContents(section)
                    || isWithin(section.sh_offset - segment.p_offset, segment.p_filesz))
        .findFirst();
  }

  private static boolean isWithin(long offset, long size) {
    return offset >= 0 && offset < size;
  }

  // Start-up code may copy a section to where it runs; gdb's load goes by the segment too.
  private Part partOf(ElfSectionHeader section) {
    Address run = new Address(section.sh_addr);
    Address load =
        segmentOf(section)
            .filter(any -> hasLoadAddresses)
            .map(
                segment ->
                    new Address(segment.p_paddr)
                        .plus(
                            hasContents(section)
                                ? section.sh_offset - segment.p_offset
                                : section.sh_addr - segment.p_vaddr))
            .orElse(run);
    Kind kind;
    if (hasContents(section)) {
      kind = Kind.of((section.sh_flags & INSTRUCTIONS) != 0, (section.sh_flags & WRITABLE) != 0);
    } else {
      String name = Objects.requireNonNullElse(section.getName(), "");
      kind = ZEROED.matcher(name).find() ? Kind.ZEROS : Kind.RESERVED;
    }
    return new Part(kind, run, load, section.sh_offset, Math.toIntExact(section.sh_size));
  }

  private List<Part> partsOfSegments() {
    List<Part> parts = new ArrayList<>();
    for (ElfSegment segment : loads) {
      Address run = new Address(segment.p_vaddr);
      Address load = hasLoadAddresses ? new Address(segment.p_paddr) : run;
      int size = Math.toIntExact(segment.p_filesz);
      int skip = headersBelowThePrograms(segment, Image.throughKseg0(load));
      if (skip < size && !holdsOnlyStrayNotes(segment)) {
        parts.add(
            new Part(
                Kind.of(segment.isExecutable(), segment.isWriteable()),
                run.plus(skip),
                load.plus(skip),
                segment.p_offset + skip,
                size - skip));
      }
      if (segment.p_memsz > size) {
        int zeros = Math.toIntExact(segment.p_memsz - size);
        parts.add(new Part(Kind.ZEROS, run.plus(size), load.plus(size), 0, zeros));
      }
    }
    return parts;
  }

  private boolean holdsOnlyStrayNotes(ElfSegment load) {
    return !load.isExecutable()
        && !load.isWriteable()
        && !isForPrograms(new Address(load.p_vaddr))
        && (load.p_offset == 0
            || segments.stream()
                .anyMatch(
                    note -> NOTE_SEGMENTS.contains(note.p_type) && note.p_offset == load.p_offset));
  }

  // ld fills the page below the first section with the file's headers, even in the monitor's RAM.
  private int headersBelowThePrograms(ElfSegment segment, Address load) {
    if (segment.p_offset != 0 || isForPrograms(load)) {
      return 0;
    }
    int end = Math.toIntExact(elf.e_phoff + (long) elf.e_phnum * elf.e_phentsize);
    while (end < segment.p_filesz && file[end] == 0 && load.plus(end).isMonitorsOwn()) {
      end++;
    }
    return end;
  }
}
