package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.List;
import java.util.Optional;

/**
 * A program that the bridge can load and start by itself.
 *
 * @param elf empty for S-records and Intel hex, which state no byte order, ABI or ISA
 */
public record ProgramFile(String name, Image image, Optional<ElfProgram> elf) {
  /** Whether these bytes are in none of the formats, all of which say where they belong. */
  public static boolean isRaw(byte[] file) {
    return !ElfProgram.recognises(file) && !HexFile.recognises(file);
  }

  /** Goes by the contents, and refuses a program that no board could start. */
  public static ProgramFile parse(String name, byte[] file) {
    if (file.length == 0) {
      throw new RefusedException(name + " is empty");
    }
    if (isRaw(file)) {
      throw new RefusedException(
          name
              + " is not an ELF file, S-records or Intel hex; `mipsbridge run` takes a raw image with --load-address");
    }
    ProgramFile program =
        ElfProgram.recognises(file) ? of(ElfProgram.parse(name, file)) : ofHex(name, file);
    Address entry = program.image().entry();
    if (!entry.isAligned(4)) {
      throw new RefusedException(
          "%s has its entry point at %s, which is %s; a monitor starts only 32-bit instructions"
              .formatted(
                  name, entry, entry.isAligned(2) ? "not aligned" : "MIPS16 or microMIPS code"));
    }
    return program;
  }

  private static ProgramFile of(ElfProgram elf) {
    if (elf.needs().isa().isRelease6()) {
      throw new RefusedException(
          "%s is built for %s, and none of the monitors runs on a release 6 CPU; build it with an earlier -march"
              .formatted(elf.name(), elf.needs().isa().id()));
    }
    return new ProgramFile(elf.name(), elf.image(), Optional.of(elf));
  }

  private static ProgramFile ofHex(String name, byte[] file) {
    HexFile hex = new HexFile(name, file);
    List<Image.Piece> pieces = hex.pieces();
    if (pieces.isEmpty()) {
      throw new RefusedException(name + " has nothing to load");
    }
    Address entry =
        hex.entry()
            .map(Image::throughKseg0)
            .orElseThrow(
                () ->
                    new RefusedException(
                        name + " has no start address; give `mipsbridge run` one with --entry"));
    Image image = new Image(pieces, entry, Optional.empty());
    if (!image.loads(entry)) {
      throw new RefusedException(
          "%s loads nothing at its entry point, %s; give `mipsbridge run` the right one with --entry"
              .formatted(name, entry));
    }
    return new ProgramFile(name, image, Optional.empty());
  }

  /**
   * A file that says by itself what the user has said of {@code file}, so that a bridge needs
   * nothing else. {@code loadAddress} concerns only a raw image, which starts there by default.
   */
  public static byte[] withAddresses(
      String name, byte[] file, Optional<Address> loadAddress, Optional<Address> entry) {
    if (isRaw(file)) {
      if (loadAddress.isPresent() && file.length > ElfProgram.LARGEST / 4) {
        throw new RefusedException(name + " is a raw image of more than 16 MiB");
      }
      return loadAddress
          .map(start -> HexFile.write(List.of(new Image.Piece(start, file)), entry.orElse(start)))
          .orElse(file);
    }
    return entry
        .map(
            start ->
                ElfProgram.recognises(file)
                    ? ElfProgram.withEntry(name, file, start)
                    : HexFile.write(new HexFile(name, file).pieces(), start))
        .orElse(file);
  }
}
