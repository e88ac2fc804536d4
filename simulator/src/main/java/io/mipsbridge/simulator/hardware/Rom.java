package io.mipsbridge.simulator.hardware;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The boot ROM: its layout, and small functions that stand in for the monitor's code. */
public final class Rom {
  public static final int BASE = 0x1fc0_0000;
  static final int SIZE = 512 * 1024;

  private static final int TABLE = 0x500;
  private static final int TABLE_WORDS = 24;
  private static final int LINK_ADDRESS = 0x9fc0_0000;
  private static final int FIRST_SERVICE = 0x1000;
  private static final int FUNCTION_BYTES = 32;
  private static final int BOOT_VECTOR_CHOICE = 0x180;

  // The exit routine asks whether it is to go back to debug mode: lui a0; lw a0; beqz a0.
  private static final List<Integer> EXITS_TEST =
      List.of(0x3c04_8000, 0x8c84_0000 | MonitorData.EXIT_GOES_BACK, 0x1080_0006);

  /** The link that ends each of onintr's chains: no next one, and {@link Entry#UNHANDLED}. */
  public static final int LAST_LINK = LINK_ADDRESS + 0x600;

  /** The places in ROM where the firmware takes over from the CPU. */
  public enum Entry {
    RESET(-1, 0),
    READ(0),
    WRITE(1),
    IOCTL(4),
    PRINTF(5),
    EXIT(8),
    ONINTR(10),
    FLUSH_CACHE(11),
    /** Where the monitor's vectors lead, and where a program's pass on what they do not want. */
    EXCEPTION(12),
    /** The rest of {@link #EXCEPTION}, for what no handler of the program's has taken. */
    UNHANDLED(-1, 0x1400),
    /** Any of the four vectors that Status.BEV selects. */
    BOOT_VECTOR(-1, 0x200);

    private static final List<Entry> ALL = List.of(values());

    private final int slot;
    private final int offset;

    Entry(int slot) {
      this(slot, FIRST_SERVICE + slot * FUNCTION_BYTES);
    }

    Entry(int slot, int offset) {
      this.slot = slot;
      this.offset = offset;
    }

    /** Its address in kseg0. */
    public int address() {
      return LINK_ADDRESS + offset;
    }
  }

  private Rom() {}

  /** The entry point at a kseg0 or kseg1 address, if it is one. */
  public static @Nullable Entry entryAt(long pc) {
    long offset = (pc & ~0x2000_0000L) - LINK_ADDRESS;
    if (offset < 0 || offset >= SIZE) {
      return null;
    }
    if ((offset & ~BOOT_VECTOR_CHOICE) == Entry.BOOT_VECTOR.offset) {
      return Entry.BOOT_VECTOR;
    }
    for (Entry entry : Entry.ALL) {
      if (entry.offset == offset) {
        return entry;
      }
    }
    return null;
  }

  /** The contents are worked out on each read, so that a board keeps no copy. */
  static long read(int offset, int size, ByteOrder order) {
    int first = offset & -Long.BYTES;
    ByteBuffer words = ByteBuffer.allocate(Long.BYTES).order(order);
    words.putInt(word(first)).putInt(word(first + Integer.BYTES));
    int byteInWords = offset - first;
    int lowByte =
        order.equals(ByteOrder.BIG_ENDIAN) ? Long.BYTES - size - byteInWords : byteInWords;
    return (words.getLong(0) >>> (Byte.SIZE * lowByte)) & (-1L >>> (Long.SIZE - Byte.SIZE * size));
  }

  private static int word(int offset) {
    if (offset >= TABLE && offset < TABLE + TABLE_WORDS * Integer.BYTES) {
      return Entry.ALL.stream()
          .filter(entry -> TABLE + entry.slot * Integer.BYTES == offset)
          .mapToInt(Entry::address)
          .findFirst()
          .orElse(0);
    }
    // The handler begins by loading the address of the saved registers.
    if (offset == Entry.EXCEPTION.offset) {
      return 0x3c1a_8000; // lui k0, 0x8000
    }
    if (offset == Entry.EXCEPTION.offset + Integer.BYTES) {
      return 0x275a_0000 | MonitorData.SAVED_REGISTERS; // addiu k0, k0
    }
    int inExit = (offset - Entry.EXIT.offset) / Integer.BYTES;
    if (offset >= Entry.EXIT.offset && inExit < EXITS_TEST.size()) {
      return EXITS_TEST.get(inExit);
    }
    if (LINK_ADDRESS + (offset & -Long.BYTES) == LAST_LINK) {
      return offset % Long.BYTES == 0 ? 0 : Entry.UNHANDLED.address();
    }
    return switch (offset % FUNCTION_BYTES / Integer.BYTES) {
      case 0 -> 0x27bd_ffe8; // addiu sp, sp, -24
      case 1 -> 0xafbf_0014; // sw ra, 20(sp)
      case 2 -> 0x3c02_9fc0; // lui v0, 0x9fc0
      case 3 -> 0x3442_0000 | offset / FUNCTION_BYTES; // ori v0, v0, the function's number
      case 4 -> 0x8fbf_0014; // lw ra, 20(sp)
      case 5 -> 0x0040_1825; // move v1, v0
      case 6 -> 0x03e0_0008; // jr ra
      default -> 0x27bd_0018; // addiu sp, sp, 24
    };
  }
}
