package io.mipsbridge.run;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.ElfProgram;
import io.mipsbridge.target.Needs;
import io.mipsbridge.target.ProgramFile;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A MIPS program that is to be run.
 *
 * @param name short, and unique within the run
 * @param byteOrder null, as {@code needs} is empty, for a file that is not ELF
 */
public record Program(
    Path file,
    String name,
    @Nullable ByteOrder byteOrder,
    boolean needs64Bits,
    Optional<Needs> needs,
    Addresses addresses) {
  /**
   * What the user says where the files do not.
   *
   * @param load where a raw image belongs
   * @param entry where every program starts
   */
  public record Addresses(Optional<Address> load, Optional<Address> entry) {
    static final Addresses NONE = new Addresses(Optional.empty(), Optional.empty());

    private byte[] applyTo(Path file, byte[] contents) {
      return ProgramFile.withAddresses(file.toString(), contents, load, entry);
    }
  }

  public Program(Path file, String name, ByteOrder byteOrder, boolean needs64Bits) {
    this(
        file,
        name,
        byteOrder,
        needs64Bits,
        Optional.of(Needs.ofWidth(needs64Bits)),
        Addresses.NONE);
  }

  /** Refuses the first file that no board could run, before any board is touched. */
  public static List<Program> readAll(List<Path> files) {
    return readAll(files, Addresses.NONE);
  }

  public static List<Program> readAll(List<Path> files, Addresses addresses) {
    List<Program> programs = new ArrayList<>();
    Set<String> names = new HashSet<>();
    boolean anyIsRaw = false;
    for (Path file : files) {
      byte[] contents = ElfProgram.contentsOf(file);
      anyIsRaw |= ProgramFile.isRaw(contents);
      Optional<ElfProgram> elf =
          ProgramFile.parse(file.toString(), addresses.applyTo(file, contents)).elf();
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
      programs.add(
          new Program(
              file,
              name,
              elf.map(ElfProgram::byteOrder).orElse(null),
              elf.filter(ElfProgram::needs64Bits).isPresent(),
              elf.map(ElfProgram::needs),
              addresses));
    }
    if (addresses.load().isPresent() && !anyIsRaw) {
      throw new RefusedException(
          "--load-address is for raw images; ELF, S-record and Intel hex files have their own addresses");
    }
    return programs;
  }

  /** The file as it is now, in the form in which a bridge gets it. */
  byte[] contents() {
    return addresses.applyTo(file, ElfProgram.contentsOf(file));
  }

  boolean hasNewAbi() {
    return needs.filter(stated -> stated.abi().isNew()).isPresent();
  }

  boolean suitsSameBoardsAs(Program other) {
    return Objects.equals(byteOrder, other.byteOrder) && needs.equals(other.needs);
  }
}
