package io.mipsbridge.it;

import io.mipsbridge.simulator.BoardOptions;
import io.mipsbridge.simulator.MonitorProfile;
import io.mipsbridge.simulator.SimulatedBoard;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A simulated board in the test's own process, with its buttons, its power and its cables to hand.
 */
final class WiredBoard implements AutoCloseable {
  private final BoardOptions options;
  private final Map<Integer, Cable> cables = new ConcurrentHashMap<>();
  private volatile Optional<SimulatedBoard> board = Optional.empty();
  private volatile String resetSignal = "";

  WiredBoard(BoardOptions options) {
    this.options = options;
    switchOn();
  }

  WiredBoard(Profile profile) {
    this(options(profile));
  }

  /** As {@link Profile#board()}, and ^C stops a spinning program. */
  static BoardOptions options(Profile profile) {
    return BoardOptions.defaults()
        .withMonitor(
            Arrays.stream(MonitorProfile.values())
                .filter(monitor -> monitor.id().equals(profile.toString()))
                .findFirst()
                .orElseThrow())
        .withRegisterBits(profile.board().registers())
        .withDebugButtonOnCtrlC(true);
  }

  /** The console's. */
  Cable cable() {
    return cable(0);
  }

  Cable cable(int uart) {
    return cables.computeIfAbsent(
        uart, index -> new Cable(() -> board.map(on -> on.uart(index)), this::signalled));
  }

  /** Wires one of {@link Cable#signals()} to the reset pin. */
  void resetOn(String signal) {
    resetSignal = signal;
  }

  private void signalled(String signal) {
    if (signal.equals(resetSignal)) {
      reset();
    }
  }

  void reset() {
    board.orElseThrow().reset();
  }

  void pressDebugButton() {
    board.orElseThrow().pressDebugButton();
  }

  void switchOff() {
    Optional<SimulatedBoard> old = board;
    board = Optional.empty();
    old.ifPresent(SimulatedBoard::close);
  }

  /** RAM is empty again. */
  void switchOn() {
    SimulatedBoard fresh = SimulatedBoard.start(options);
    cables.forEach((index, cable) -> fresh.uart(index).setHostBaud(cable.hostBaud()));
    // The banner must go out at a rate that the host may not be listening at.
    fresh.uart(0).read(new byte[4096], Duration.ZERO);
    fresh.reset();
    board = Optional.of(fresh);
  }

  int baud() {
    return board.orElseThrow().uart(0).boardBaud();
  }

  /** The word at a kseg0 address, read behind the monitor's back. */
  int peek(long address) {
    return board.orElseThrow().peekWord((int) address & 0x1fff_ffff);
  }

  @Override
  public void close() {
    cables.values().forEach(Cable::close);
    switchOff();
  }
}
