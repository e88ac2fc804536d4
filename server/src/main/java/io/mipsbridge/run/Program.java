package io.mipsbridge.run;

import io.mipsbridge.target.ElfProgram;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A MIPS executable that is to be run.
 *
 * @param name short, and unique within the run
 */
public record Program(Path file, String name, ByteOrder byteOrder, boolean needs64Bits) {

  /** Refuses the first file that is no MIPS executable, before any board is touched. */
  public static List<Program> readAll(List<Path> files) {
    List<Program> programs = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Path file : files) {
      ElfProgram elf = ElfProgram.read(file);
      boolean ambiguous =
          files.stream()
              .anyMatch(
                  other ->
                      !other.equals(file)
                          && Objects.equals(other.getFileName(), file.getFileName()));
      String base = Text.oneLine(String.valueOf(ambiguous ? file : file.getFileName()));
      String name = base;
      for (int copy = 2; !names.add(name); copy++) {
        name = base + "~" + copy;
      }
      programs.add(new Program(file, name, elf.byteOrder(), elf.needs64Bits()));
    }
    return programs;
  }

  boolean suitsSameBoardsAs(Program other) {
    return byteOrder.equals(other.byteOrder) && needs64Bits == other.needs64Bits;
  }
}
