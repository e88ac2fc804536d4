package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.MonitorMemory;

/** Reads and writes of words, halfwords and bytes. */
final class MemoryRequests {
  private MemoryRequests() {}

  static Reply serve(Machine machine, Request request) {
    int size =
        switch (Character.toLowerCase(request.letter())) {
          case 'p' -> 1;
          case 'h' -> 2;
          default -> 4;
        };
    int address = request.address();
    MonitorMemory memory = machine.memory();
    boolean tried = MonitorMemory.isUnmapped(address) && address % size == 0;
    if (!tried || (machine.rules().guardsMemory() && !memory.answers(address, size))) {
      return Reply.BAD_ADDRESS;
    }
    // H fetches a byte for the old value.
    int oldSize = request.letter() == 'H' ? 1 : size;
    int unusedBits = Long.SIZE - Byte.SIZE * oldSize;
    long old = memory.load(address, oldSize) << unusedBits >> unusedBits;
    if (Character.isUpperCase(request.letter())) {
      memory.store(address, size, request.data());
    }
    return Reply.ofWord(old);
  }
}
