package io.mipsbridge.simulator.hardware;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Memory that takes room only where it has been written. Accesses are aligned to their size. */
final class PagedMemory {
  private static final int PAGE_BITS = 12;
  private static final int PAGE_BYTES = 1 << PAGE_BITS;

  private final @Nullable ByteBuffer[] pages;
  private final ByteOrder order;

  PagedMemory(int bytes, ByteOrder order) {
    this.pages = new ByteBuffer[bytes >> PAGE_BITS];
    this.order = order;
  }

  int size() {
    return pages.length << PAGE_BITS;
  }

  long read(int address, int size) {
    ByteBuffer page = pages[address >> PAGE_BITS];
    if (page == null) {
      return 0;
    }
    int offset = address & (PAGE_BYTES - 1);
    return switch (size) {
      case 1 -> Byte.toUnsignedLong(page.get(offset));
      case 2 -> Short.toUnsignedLong(page.getShort(offset));
      case 4 -> Integer.toUnsignedLong(page.getInt(offset));
      default -> page.getLong(offset);
    };
  }

  void write(int address, int size, long value) {
    ByteBuffer page = pages[address >> PAGE_BITS];
    if (page == null) {
      if (value == 0) {
        return;
      }
      page = ByteBuffer.allocate(PAGE_BYTES).order(order);
      pages[address >> PAGE_BITS] = page;
    }
    int offset = address & (PAGE_BYTES - 1);
    switch (size) {
      case 1 -> page.put(offset, (byte) value);
      case 2 -> page.putShort(offset, (short) value);
      case 4 -> page.putInt(offset, (int) value);
      default -> page.putLong(offset, value);
    }
  }
}
