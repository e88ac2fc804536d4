package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;

/** What the bridge needs from a MIPS executable. */
public record ElfProgram(List<Span> sections, List<Span> readOnlySections) {
  private static final int LARGEST = 256 << 20;
  private static final int MACHINE_MIPS = 8;
  private static final long WRITABLE = 1;
  private static final long ALLOCATED = 2;

  public static ElfProgram read(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > LARGEST) {
        throw new RefusedException(file + " is missing, or is no file of at most 256 MiB");
      }
      return parse(file.toString(), Files.readAllBytes(file));
    } catch (IOException e) {
      throw new RefusedException(file + " cannot be read (" + e.getClass().getSimpleName() + ")");
    }
  }

  private static ElfProgram parse(String name, byte[] bytes) {
    try {
      ElfFile elf = ElfFile.from(bytes);
      if (elf.e_machine != MACHINE_MIPS) {
        throw new RefusedException(
            name + " is not a MIPS program (its ELF machine is " + elf.e_machine + ")");
      }
      List<Span> all = new ArrayList<>();
      List<Span> readOnly = new ArrayList<>();
      for (int i = 0; i < elf.e_shnum; i++) {
        ElfSectionHeader section = elf.getSection(i).header;
        Address start = new Address(section.sh_addr);
        // A section with no contents in the file, such as a stack, is written whatever it claims.
        boolean constant =
            (section.sh_flags & (WRITABLE | ALLOCATED)) == ALLOCATED
                && section.sh_type != ElfSectionHeader.SHT_NOBITS;
        if ((section.sh_flags & ALLOCATED) != 0 && section.sh_size > 0 && start.isUnmapped()) {
          Span span = new Span(start, Math.toIntExact(section.sh_size));
          all.add(span);
          if (constant) {
            readOnly.add(span);
          }
        }
      }
      return new ElfProgram(all, readOnly);
    } catch (RefusedException e) {
      throw e;
    } catch (RuntimeException e) {
      // The library reports a damaged file by whatever exception the damage leads to.
      throw new RefusedException(name + " is not an ELF file, or is damaged");
    }
  }
}
