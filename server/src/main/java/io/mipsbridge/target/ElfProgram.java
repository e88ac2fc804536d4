package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.mips.FpuMode;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;
import net.fornwall.jelf.ElfSegment;
import net.fornwall.jelf.ElfSymbol;

/**
 * What the bridge needs from a MIPS executable.
 *
 * @param sections all the memory that it occupies, with or without contents
 */
public record ElfProgram(
    String name,
    ByteOrder byteOrder,
    boolean needs64Bits,
    List<Span> sections,
    List<Image.Piece> readOnlySections,
    Image image) {
  public static final int LARGEST = 64 << 20;
  private static final int MACHINE_MIPS = 8;
  private static final int EXECUTABLE = 2;
  private static final int ABI_N32 = 0x20;
  private static final long WRITABLE = 1;
  private static final long ALLOCATED = 2;
  private static final long INSTRUCTIONS = 4;

  public static ElfProgram read(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > LARGEST) {
        throw new RefusedException(file + " is missing, or is no file of at most 64 MiB");
      }
      return parse(file.toString(), Files.readAllBytes(file));
    } catch (IOException e) {
      throw new RefusedException(file + " cannot be read (" + e.getClass().getSimpleName() + ")");
    }
  }

  public static ElfProgram parse(String name, byte[] bytes) {
    try {
      ElfFile elf = ElfFile.from(bytes);
      if (elf.e_machine != MACHINE_MIPS) {
        throw new RefusedException(
            name + " is not a MIPS program (its ELF machine is " + elf.e_machine + ")");
      }
      if (elf.e_type != EXECUTABLE) {
        throw new RefusedException(name + " is not an executable linked at a fixed address");
      }
      return of(name, elf, bytes);
    } catch (RefusedException e) {
      throw e;
    } catch (RuntimeException e) {
      // The library reports a damaged file by whatever exception the damage leads to.
      throw new RefusedException(name + " is not an ELF file, or is damaged");
    }
  }

  private static ElfProgram of(String name, ElfFile elf, byte[] file) {
    List<Span> all = new ArrayList<>();
    List<Image.Piece> readOnly = new ArrayList<>();
    List<Image.Piece> pieces = new ArrayList<>();
    List<Image.Piece> code = new ArrayList<>();
    long loaded = 0;
    for (int i = 0; i < elf.e_shnum; i++) {
      ElfSectionHeader section = elf.getSection(i).header;
      if ((section.sh_flags & ALLOCATED) == 0 || section.sh_size == 0) {
        continue;
      }
      Address start = new Address(section.sh_addr);
      int size = Math.toIntExact(section.sh_size);
      boolean hasContents = section.sh_type != ElfSectionHeader.SHT_NOBITS;
      if (start.isUnmapped()) {
        all.add(new Span(start, size));
      }
      if (hasContents) {
        int offset =
            Objects.checkFromIndexSize(Math.toIntExact(section.sh_offset), size, file.length);
        // Sections that share their bytes could otherwise make a small file take any memory.
        loaded = Objects.checkIndex(loaded + size, file.length);
        byte[] contents = Arrays.copyOfRange(file, offset, offset + size);
        Address loadAddress = loadAddress(elf, section);
        pieces.add(new Image.Piece(loadAddress, contents));
        if ((section.sh_flags & INSTRUCTIONS) != 0) {
          code.add(new Image.Piece(start, contents));
        }
        // A section that the program copies into place, such as an overlay, comes and goes.
        if (start.isUnmapped()
            && (section.sh_flags & WRITABLE) == 0
            && loadAddress.canonical().equals(start.canonical())) {
          readOnly.add(new Image.Piece(start, contents));
        }
      }
    }
    if (pieces.isEmpty()) {
      throw new RefusedException(name + " has no sections to load");
    }
    Optional<ElfSymbol> exit = Optional.ofNullable(elf.getELFSymbol("_exit"));
    ByteOrder order =
        elf.ei_data == ElfFile.DATA_LSB ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    boolean o32 = elf.is32Bits() && (elf.e_flags & ABI_N32) == 0;
    return new ElfProgram(
        name,
        order,
        !o32,
        all,
        readOnly,
        new Image(
            pieces,
            new Address(elf.e_entry),
            exit.map(symbol -> new Address(symbol.st_value)),
            all,
            code,
            Optional.of(FpuMode.ofAbi(o32, ElfAbi.fpAbi(elf, file, order)))));
  }

  // Start-up code may copy a section to where it runs; gdb's load goes by the segment too.
  private static Address loadAddress(ElfFile elf, ElfSectionHeader section) {
    for (int i = 0; i < elf.e_phnum; i++) {
      ElfSegment segment = elf.getProgramHeader(i);
      long inside = section.sh_offset - segment.p_offset;
      if (segment.p_type == ElfSegment.PT_LOAD && inside >= 0 && inside < segment.p_filesz) {
        return new Address(segment.p_paddr).plus(inside);
      }
    }
    return new Address(section.sh_addr);
  }
}
