package io.mipsbridge.monitor;

import java.nio.ByteOrder;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The word in which Algorithmics PMON keeps the stopped program's Status. No request has a number
 * for that register, and a trip to the prompt would cost each step five times its bytes.
 */
record SavedStatus(Modes modes, SaveArea area) {
  private static final int LUI_K0 = 0x3c1a;
  private static final int ADDIU_K0 = 0x275a;

  /**
   * The monitor's exception {@code entry} begins by loading the address of the saved registers.
   * That counts only if the pc and the {@code shown} Status are found in their places.
   */
  static Optional<SavedStatus> find(
      Modes modes, int entry, int slotBytes, ByteOrder order, OptionalLong shown) {
    if (!new Address(entry).isUnmapped() || shown.isEmpty()) {
      return Optional.empty();
    }
    int upper = word(modes, Request.unsigned(entry));
    int lower = word(modes, Request.unsigned(entry + 4));
    Address base = new Address((upper << 16) + (short) lower);
    if (upper >>> 16 != LUI_K0
        || lower >>> 16 != ADDIU_K0
        || !base.isMonitorsOwn()
        || !base.isAligned(4)) {
      return Optional.empty();
    }
    SaveArea area = new SaveArea(base, slotBytes, order);
    SavedStatus status = new SavedStatus(modes, area);
    int pc = (int) modes.request(Request.of('r', Register.PC.number(), 0)).value();
    return word(modes, area.lowHalf(SaveArea.PC)) == pc && status.read() == (int) shown.getAsLong()
        ? Optional.of(status)
        : Optional.empty();
  }

  int read() {
    return word(modes, area.lowHalf(SaveArea.STATUS));
  }

  void write(int value) {
    // Writing it twice does no harm.
    Reply.parse(
            modes.exchange(
                Request.of('D', area.lowHalf(SaveArea.STATUS), Request.unsigned(value)).text(true),
                true))
        .valueOrRefuse("write Status");
  }

  private static int word(Modes modes, long address) {
    return (int) modes.request(Request.of('d', address, 0)).valueOrRefuse("read its own memory");
  }
}
