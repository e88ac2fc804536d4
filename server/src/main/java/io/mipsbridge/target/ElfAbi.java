package io.mipsbridge.target;

import static io.mipsbridge.target.ElfLayout.ABI_FLAGS;
import static io.mipsbridge.target.ElfLayout.ABI_FLAGS_SEGMENT;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.Needs.Abi;
import io.mipsbridge.target.mips.FpuMode;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import net.fornwall.jelf.ElfFile;

/** What an ELF file says of its ABI and its instruction set. */
final class ElfAbi {
  private static final int HEADER_FLAG_N32 = 0x20;
  private static final int HEADER_FLAG_32_BIT_MODE = 0x100;
  private static final int GNU_ATTRIBUTES = 0x6fff_fff5;
  private static final int FP_ABI_IN_FLAGS = 7;
  private static final int HEADER_FLAG_FP64 = 0x200;
  private static final int FP64 = 6;
  private static final int FP_ABI_TAG = 4;
  private static final byte[] GNU_FILE_ATTRIBUTES = {'g', 'n', 'u', 0, 1};

  private ElfAbi() {}

  static Needs needs(String name, ElfFile elf, boolean physicalKuseg) {
    int number = elf.e_flags >>> 28;
    Isa isa =
        Isa.inElfHeader(number)
            .orElseThrow(
                () ->
                    new RefusedException(name + " is built for an unknown ISA, number " + number));
    return new Needs(abi(elf, isa), isa, physicalKuseg);
  }

  private static Abi abi(ElfFile elf, Isa isa) {
    return switch (elf.e_flags >> 12 & 0xf) {
      case 1 -> Abi.O32;
      case 2 -> Abi.O64;
      case 3 -> Abi.EABI32;
      case 4 -> Abi.EABI64;
      default -> {
        if (!elf.is32Bits() || (elf.e_flags & HEADER_FLAG_N32) != 0) {
          yield elf.is32Bits() ? Abi.N32 : Abi.N64;
        }
        yield isa.is64Bit() && (elf.e_flags & HEADER_FLAG_32_BIT_MODE) == 0
            ? Abi.UNNAMED_64
            : Abi.O32;
      }
    };
  }

  /** By {@code Tag_GNU_MIPS_ABI_FP}, which linker scripts leave in one of four places. */
  static FpuMode fpuMode(ElfFile elf, ElfLayout layout, ByteBuffer file, boolean wide) {
    IntStream inSections =
        layout.sections().stream()
            .filter(section -> section.sh_type == ABI_FLAGS || section.sh_type == GNU_ATTRIBUTES)
            .mapToInt(
                section -> {
                  ByteBuffer bytes =
                      file.slice(
                              Math.toIntExact(section.sh_offset), Math.toIntExact(section.sh_size))
                          .order(file.order());
                  return section.sh_type == ABI_FLAGS
                      ? bytes.get(FP_ABI_IN_FLAGS)
                      : inAttributes(bytes);
                });
    IntStream inSegments =
        layout.segments().stream()
            .filter(
                segment ->
                    segment.p_type == ABI_FLAGS_SEGMENT && segment.p_filesz > FP_ABI_IN_FLAGS)
            .mapToInt(segment -> file.get(Math.toIntExact(segment.p_offset) + FP_ABI_IN_FLAGS));
    return FpuMode.ofAbi(
        !wide,
        IntStream.concat(inSections, inSegments)
            .filter(fpAbi -> fpAbi != 0)
            .findFirst()
            .orElse((elf.e_flags & HEADER_FLAG_FP64) != 0 ? FP64 : 0));
  }

  // A version byte, and then for each vendor: length, name, scope, length, tags in rising order.
  private static int inAttributes(ByteBuffer bytes) {
    int headers = 4 + GNU_FILE_ATTRIBUTES.length + 4;
    for (int at = 1; at + headers + 2 <= bytes.limit(); at += Math.max(1, bytes.getInt(at))) {
      if (bytes
              .slice(at + 4, GNU_FILE_ATTRIBUTES.length)
              .equals(ByteBuffer.wrap(GNU_FILE_ATTRIBUTES))
          && bytes.get(at + headers) == FP_ABI_TAG) {
        return bytes.get(at + headers + 1);
      }
    }
    return 0;
  }
}
