package io.mipsbridge.monitor;

import io.mipsbridge.monitor.wire.Transcript;
import java.util.List;
import java.util.Optional;

/** {@code B} and {@code b} with an address, a length and a kind. */
final class AlgorithmicsTraps implements TrapProtocol {
  static final Request CLEAR_ALL = new Request('b', List.of(0L, 0L), "u");

  private final Modes modes;
  private final boolean watchHardware;

  AlgorithmicsTraps(Modes modes) {
    this.modes = modes;
    Reply count = modes.request(new Request('B', List.of(0L, 0L), "n"));
    this.watchHardware = !count.failed() && count.value() > 0;
  }

  @Override
  public boolean offers(Trap.Kind kind) {
    return kind == Trap.Kind.BREAKPOINT || watchHardware;
  }

  @Override
  public Optional<String> set(Trap trap) {
    if (!modes.request(request('B', trap)).failed()) {
      return Optional.empty();
    }
    String said = modes.channel.text().strip();
    return Optional.of(said.isEmpty() ? "no room for it" : Transcript.quote(said));
  }

  @Override
  public void clear(Trap trap) {
    modes.request(request('b', trap));
  }

  private static Request request(char command, Trap trap) {
    String kind =
        switch (trap.kind()) {
          case BREAKPOINT -> "f";
          case HARDWARE_BREAKPOINT -> "x";
          case WRITE -> "w";
          case READ -> "r";
          case ACCESS -> "a";
        };
    return new Request(
        command, List.of(Request.unsigned(trap.address().low()), (long) trap.length()), kind);
  }
}
