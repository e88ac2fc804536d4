package io.mipsbridge.target;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;

/** Finds an ELF file's floating-point ABI, which linker scripts leave in one of three places. */
final class ElfAbi {
  private static final int ABI_FLAGS = 0x7000_002a;
  private static final int GNU_ATTRIBUTES = 0x6fff_fff5;
  private static final int FP_ABI_IN_FLAGS = 7;
  private static final int HEADER_FLAG_FP64 = 0x200;
  private static final int FP64 = 6;
  private static final int FP_ABI_TAG = 4;
  private static final byte[] GNU_FILE_ATTRIBUTES = {'g', 'n', 'u', 0, 1};

  private ElfAbi() {}

  /** The value of {@code Tag_GNU_MIPS_ABI_FP}; 0 if the file names none. */
  static int fpAbi(ElfFile elf, byte[] file, ByteOrder order) {
    int found = 0;
    for (int i = 0; i < elf.e_shnum && found == 0; i++) {
      ElfSectionHeader section = elf.getSection(i).header;
      if (section.sh_type == ABI_FLAGS || section.sh_type == GNU_ATTRIBUTES) {
        ByteBuffer bytes =
            ByteBuffer.wrap(file)
                .slice(Math.toIntExact(section.sh_offset), Math.toIntExact(section.sh_size))
                .order(order);
        found = section.sh_type == ABI_FLAGS ? bytes.get(FP_ABI_IN_FLAGS) : inAttributes(bytes);
      }
    }
    return found == 0 && (elf.e_flags & HEADER_FLAG_FP64) != 0 ? FP64 : found;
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
