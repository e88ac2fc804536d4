package io.mipsbridge.monitor;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.function.BiFunction;

/**
 * The word that sends Algorithmics PMON's exit back to debug mode. Leaving by ^C does not clear it,
 * so the monitor would hang if the user continued the program from the prompt and it exited.
 */
final class ExitFlag {
  // Word 8 of the table of routines.
  private static final Address EXIT_SLOT = new Address(0xbfc0_0520L);
  private static final int SEARCHED_BYTES = 128;
  private static final int LUI_A0 = 0x3c04;
  private static final int LW_A0 = 0x8c84;
  private static final int BEQZ_A0 = 0x1080;

  private ExitFlag() {}

  /** At the prompt. The exit routine's own test of the word shows where it is. */
  static void clear(Modes modes, BoardMemory memory, ByteOrder order) {
    BiFunction<Address, Integer, IntBuffer> dump =
        (address, length) ->
            ByteBuffer.wrap(memory.dump(address, length)).order(order).asIntBuffer();
    IntBuffer slot = dump.apply(EXIT_SLOT, 4);
    if (!slot.hasRemaining() || !new Address(slot.get(0)).isUnmapped()) {
      return;
    }
    IntBuffer code = dump.apply(new Address(slot.get(0)), SEARCHED_BYTES);
    for (int i = 0; i + 3 < code.limit(); i++) {
      // An assembler for MIPS I puts a nop after the load.
      int branch = code.get(code.get(i + 2) == 0 ? i + 3 : i + 2);
      Address flag = new Address((code.get(i) << 16) + (short) code.get(i + 1));
      if (code.get(i) >>> 16 == LUI_A0
          && code.get(i + 1) >>> 16 == LW_A0
          && branch >>> 16 == BEQZ_A0
          && flag.isMonitorsOwn()
          && dump.apply(flag, 4).equals(IntBuffer.wrap(new int[] {1}))) {
        modes.prompt().run("m -w %x 0".formatted(flag.low()));
      }
    }
  }
}
