package io.mipsbridge.monitor;

import java.time.Duration;
import java.util.function.ToIntFunction;

/**
 * Chooses between packets and the prompt. Costs are in bytes on the line, measured from traces; a
 * round trip counts as the bytes that its latency would have carried.
 */
public final class CostModel {
  /** What each byte of a dump costs on the line. */
  public static final double DUMP_PER_BYTE = 2.47;

  private static final int WORD_READ = 62;
  private static final int WORD_WRITE = 72;
  private static final int REGISTER_READ = 52;
  private static final int ECHO = 30;
  private static final int LEAVE = 70;
  private static final int ENTER = 65;
  private static final int LEAVE_BY_CONTROL_C = 25;
  private static final int ALLOW_CONTROL_C = 65;
  private static final int CARRY_REGISTERS = 800;
  private static final int DUMP = 65;

  private static final int DOWNLOAD = 180;
  private static final double DOWNLOAD_PER_BYTE = 1.35;
  private static final int REGISTER_DISPLAY_32 = 650;
  private static final int REGISTER_DISPLAY_64 = 1190;

  private final Modes modes;
  private final Features features;
  private final Duration latency;
  private final ToIntFunction<byte[]> downloadBytes;

  CostModel(Modes modes, Features features, Duration latency, ToIntFunction<byte[]> downloadBytes) {
    this.downloadBytes = downloadBytes;
    this.modes = modes;
    this.features = features;
    this.latency = latency;
  }

  /** Returns whether {@link BoardMemory#dump} beats word requests for this many bytes. */
  public boolean prefersDump(int length) {
    return features.algorithmics()
        && trip() + DUMP + roundTrips(2) + DUMP_PER_BYTE * length
            < requests(words(length), WORD_READ);
  }

  /** Returns whether a download beats word requests for this many bytes. */
  public boolean prefersDownload(int length) {
    return trip() + DOWNLOAD + roundTrips(5) + DOWNLOAD_PER_BYTE * length
        < requests(words(length), WORD_WRITE);
  }

  /** Returns about how many bytes a download of this puts on the serial line: 0 by network. */
  public int downloadBytes(byte[] data) {
    return downloadBytes.applyAsInt(data);
  }

  /** Whether {@code r} at the prompt, read twice to confirm it, beats this many requests. */
  public boolean prefersRegisterDisplay(int registers) {
    int display = features.registerBits() == 64 ? REGISTER_DISPLAY_64 : REGISTER_DISPLAY_32;
    return features.algorithmics()
        && !modes.wires.health().noisy()
        && trip() + 2 * (display + roundTrips(2)) < requests(registers, REGISTER_READ);
  }

  /** Whether leaving and re-entering, which ends the echo, pays for itself over these requests. */
  public boolean prefersEndingEcho(int requests) {
    return modes.programHasRun() && modes.channel.echoing() && trip() < requests * ECHO;
  }

  private static int words(int length) {
    return (length + 3) / 4;
  }

  private double requests(int count, int each) {
    return count * (each + roundTrips(1) + (modes.channel.echoing() ? ECHO : 0));
  }

  // At the prompt the way back has to be paid for in any case.
  private double trip() {
    if (!modes.inDebugMode()) {
      return 0;
    }
    return ENTER
        + roundTrips(5)
        + (features.algorithmics()
            ? LEAVE_BY_CONTROL_C + ALLOW_CONTROL_C
            : LEAVE + CARRY_REGISTERS + roundTrips(12));
  }

  private double roundTrips(int count) {
    return count * latency.toNanos() * 1e-9 * modes.wires.host().link().baud() / 10;
  }
}
