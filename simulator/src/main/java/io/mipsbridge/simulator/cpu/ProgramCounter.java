package io.mipsbridge.simulator.cpu;

/** Where execution is and where it goes next, delay slots included. */
final class ProgramCounter {
  private final Registers registers;
  private long current;
  private boolean inDelaySlot;
  private long afterSlot;
  private long next;
  private boolean nextIsDelaySlot;

  ProgramCounter(Registers registers) {
    this.registers = registers;
  }

  long get() {
    return current;
  }

  void set(long address) {
    current = registers.fit(address);
    inDelaySlot = false;
  }

  boolean inDelaySlot() {
    return inDelaySlot;
  }

  /** Where to resume after an exception: a delay slot is run again from its branch. */
  long restartAddress() {
    return inDelaySlot ? registers.fit(current - 4) : current;
  }

  long returnAddress() {
    return registers.fit(current + 8);
  }

  void beginInstruction() {
    next = inDelaySlot ? afterSlot : current + 4;
    nextIsDelaySlot = false;
  }

  void retireInstruction() {
    current = registers.fit(next);
    inDelaySlot = nextIsDelaySlot;
  }

  void jump(long target) {
    afterSlot = target;
    nextIsDelaySlot = true;
  }

  void jumpWithinRegion(int instruction) {
    jump(((current + 4) & ~0x0fff_ffffL) | (instruction & 0x03ff_ffffL) << 2);
  }

  void jumpWithoutDelaySlot(long target) {
    next = target;
  }

  void branch(int instruction, boolean taken, boolean likely) {
    if (taken) {
      jump(current + 4 + (Fields.signedImmediate(instruction) << 2));
    } else if (likely) {
      jumpWithoutDelaySlot(current + 8);
    } else {
      jump(current + 8);
    }
  }
}
