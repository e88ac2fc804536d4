package io.mipsbridge.it.property;

import io.mipsbridge.it.Build;
import io.mipsbridge.it.Endian;
import io.mipsbridge.it.Profile;
import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.simulator.SimulatedBoard;
import java.nio.ByteOrder;
import java.util.List;

/** The board of one session, and how its program is built and takes interrupts. */
record Setup(
    Profile profile,
    Endian endian,
    int registerBits,
    boolean dataCache,
    boolean watchHardware,
    boolean leavingResetsVectors,
    String optimization,
    boolean onintr,
    int tasks) {

  /** Every third seed has a strict monitor. Those monitors and the optimizations take turns. */
  static Setup of(long seed, Dice dice) {
    Profile profile =
        seed % 3 == 2
            ? Profile.values()[1 + Math.floorMod(seed / 3, Profile.values().length - 1)]
            : Profile.PMON;
    boolean onintr = dice.oneIn(3);
    return new Setup(
        profile,
        dice.pick(List.of(Endian.values())),
        profile == Profile.PMON ? dice.pick(List.of(32, 64)) : profile.board().registers(),
        dice.oneIn(2),
        dice.oneIn(3),
        // Nothing can give back the handlers of a monitor that forgets them.
        dice.oneIn(3) && !onintr && profile != Profile.PMON,
        List.of("-O0", "-O2", "-Os").get(Math.floorMod(seed + seed / 3, 3)),
        onintr,
        dice.oneIn(6) ? 1 : 2);
  }

  /** Only such a monitor lets the bridge mask interrupts, or turn them off for a new program. */
  boolean showsStatus() {
    return profile == Profile.PMON;
  }

  ByteOrder byteOrder() {
    return endian == Endian.BIG ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  Build build() {
    return Build.O32.with(endian).with("-msoft-float", optimization);
  }

  SimulatedBoard startBoard() {
    SimulatedBoard board =
        SimulatedBoard.start(
            BoardOptions.defaults()
                .withMonitor(MonitorProfile.valueOf(profile.name()))
                .withByteOrder(byteOrder())
                .withRegisterBits(registerBits)
                .withDataCache(dataCache)
                .withWatchHardware(watchHardware && profile == Profile.PMON));
    if (leavingResetsVectors) {
      board.resetVectorsOnLeavingDebugMode();
    }
    return board;
  }
}
