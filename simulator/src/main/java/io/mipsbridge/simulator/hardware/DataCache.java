package io.mipsbridge.simulator.hardware;

import static io.mipsbridge.simulator.cpu.CacheOperation.CACHE_BYTES;
import static io.mipsbridge.simulator.cpu.CacheOperation.LINE_BYTES;

import io.mipsbridge.simulator.cpu.CacheOperation;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * A write-back data cache that never evicts, so that a missing write-back or invalidation always
 * shows. Loads and stores both bring a line in.
 */
final class DataCache {
  private static final int INDEXES = CACHE_BYTES / LINE_BYTES;

  private final PagedMemory ram;
  private final InstructionCache instructions;
  private final PagedMemory contents;
  private final BitSet valid = new BitSet();
  private final BitSet dirty = new BitSet();

  DataCache(PagedMemory ram, ByteOrder order, InstructionCache instructions) {
    this.ram = ram;
    this.instructions = instructions;
    this.contents = new PagedMemory(ram.size(), order);
  }

  long peek(int physical, int size) {
    return (valid.get(physical / LINE_BYTES) ? contents : ram).read(physical, size);
  }

  long load(int physical, int size) {
    fill(physical / LINE_BYTES);
    return contents.read(physical, size);
  }

  void store(int physical, int size, long value) {
    fill(physical / LINE_BYTES);
    dirty.set(physical / LINE_BYTES);
    contents.write(physical, size, value);
  }

  void operate(CacheOperation operation, int physical) {
    int line = physical / LINE_BYTES;
    switch (operation) {
      case INDEX_INVALIDATE_D -> forEachAtIndex(line, this::invalidate);
      case INDEX_WRITEBACK_INVALIDATE_D -> forEachAtIndex(line, this::flush);
      case HIT_INVALIDATE_D -> invalidate(line);
      case HIT_WRITEBACK_INVALIDATE_D -> flush(line);
      case HIT_WRITEBACK_D -> writeBack(line);
      default -> throw new IllegalArgumentException(operation + " is not for the data cache");
    }
  }

  void writeBackAll() {
    for (int line = dirty.nextSetBit(0); line >= 0; line = dirty.nextSetBit(line)) {
      writeBack(line);
    }
  }

  void invalidateAll() {
    valid.clear();
    dirty.clear();
  }

  private void forEachAtIndex(int line, IntConsumer action) {
    for (int other = line % INDEXES; other < valid.length(); other += INDEXES) {
      action.accept(other);
    }
  }

  private void fill(int line) {
    if (!valid.get(line)) {
      copy(line, ram, contents);
      valid.set(line);
    }
  }

  private void flush(int line) {
    writeBack(line);
    invalidate(line);
  }

  private void writeBack(int line) {
    if (dirty.get(line)) {
      instructions.beforeStore(line * LINE_BYTES, LINE_BYTES, ram);
      copy(line, contents, ram);
      dirty.clear(line);
    }
  }

  private void invalidate(int line) {
    if (valid.get(line)) {
      valid.clear(line);
      dirty.clear(line);
    }
  }

  private static void copy(int line, PagedMemory from, PagedMemory to) {
    for (int offset = 0; offset < LINE_BYTES; offset += Long.BYTES) {
      int address = line * LINE_BYTES + offset;
      to.write(address, Long.BYTES, from.read(address, Long.BYTES));
    }
  }
}
