package io.mipsbridge.monitor;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The array in which Algorithmics PMON keeps the stopped program's registers. */
record SaveArea(Address base, int slotBytes, ByteOrder order) {
  static final int STATUS = 38;
  static final int PC = 40;
  private static final Map<Register, Integer> SLOTS =
      Map.of(Register.HI, 32, Register.LO, 33, Register.CAUSE, 39, Register.BAD_VADDR, 42);
  private static final int INTEGER_SLOTS = 43;
  // In builds for the R4000 and later. fcsr and fir follow the 32.
  private static final int F0 = 63;
  private static final int FLOAT_SLOTS = 34;

  /** Where the low 32 bits of a slot are, as a request names it. */
  long lowHalf(int slot) {
    return Request.unsigned(base.low())
        + (long) slot * slotBytes
        + (order.equals(ByteOrder.BIG_ENDIAN) ? slotBytes - 4 : 0);
  }

  /** The general registers, hi, lo, Cause and BadVAddr. */
  Map<Register, Long> integers(BoardMemory memory) {
    List<Long> slots = dump(memory, 0, INTEGER_SLOTS);
    Map<Register, Long> values = new HashMap<>();
    if (slots.size() == INTEGER_SLOTS) {
      IntStream.range(0, 32).forEach(n -> values.put(Register.general(n), slots.get(n)));
      SLOTS.forEach((register, slot) -> values.put(register, slots.get(slot)));
    }
    return values;
  }

  /** The 32 floating-point slots, or none unless {@code fir} is found in its place after them. */
  List<Long> floats(BoardMemory memory, int fir) {
    List<Long> slots = fir == 0 ? List.of() : dump(memory, F0, FLOAT_SLOTS);
    return slots.size() == FLOAT_SLOTS && slots.get(FLOAT_SLOTS - 1).intValue() == fir
        ? slots.subList(0, 32)
        : List.of();
  }

  private List<Long> dump(BoardMemory memory, int first, int count) {
    ByteBuffer bytes =
        ByteBuffer.wrap(memory.dump(base.plus((long) first * slotBytes), count * slotBytes))
            .order(order);
    List<Long> slots = new ArrayList<>();
    while (bytes.remaining() >= slotBytes) {
      slots.add(slotBytes == Long.BYTES ? bytes.getLong() : bytes.getInt());
    }
    return slots;
  }
}
