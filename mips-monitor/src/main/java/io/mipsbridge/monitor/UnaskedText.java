package io.mipsbridge.monitor;

import io.mipsbridge.monitor.packet.PacketChannel;
import io.mipsbridge.monitor.wire.Sayings;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * Judges what a stopped board says unasked. It may be a boot banner, or the program's last output
 * on a console that lags, so the text alone never decides: the board is asked.
 */
final class UnaskedText {
  private static final int WORTH_DOUBTING = 16;
  // Where every monitor's pc is after a reset.
  private static final Address FIRST_PC = new Address(0x8002_0000L);

  private final Modes modes;
  private final PacketChannel channel;
  private final MonitorListener listener;
  private Supplier<OptionalInt> knownPc = OptionalInt::empty;
  private boolean asking;
  private int heeded;

  UnaskedText(Modes modes, MonitorListener listener) {
    this.modes = modes;
    this.channel = modes.channel;
    this.listener = listener;
  }

  /** {@code source} gives the low half of the program's pc, without using the line. */
  void knowPcFrom(Supplier<OptionalInt> source) {
    knownPc = source;
  }

  /** Looks at what has arrived while nothing was asked. */
  void check() {
    String said = channel.text();
    if (!modes.inDebugMode() && Sayings.isBanner(said)) {
      channel.forgetText();
      bannerAtThePrompt(said);
    } else if (modes.inDebugMode() && (channel.sawPrompt() || Sayings.isBanner(said))) {
      if (!channel.stillInDebugMode()) {
        throw modes.restarted(said + channel.text());
      }
      channel.forgetText();
    } else if (said.length() != heeded) {
      heed(said);
    }
  }

  // This may be the start of a banner, or one at another rate.
  private void heed(String said) {
    if (!modes.inDebugMode() && !said.isBlank()) {
      modes.console.doubtLine();
    }
    if (said.length() >= WORTH_DOUBTING) {
      listener.inDoubt();
    }
    if (channel.sawPrompt()) {
      channel.forgetText();
    } else if (channel.quiet()) {
      heeded = said.length();
      if (Sayings.isGarbage(said) && modes.console.fellBackToNormalRate()) {
        throw modes.restarted(said);
      }
    }
  }

  /** Returns, at the prompt, only if the board still has the program's pc. */
  void bannerAtThePrompt(String banner) {
    if (asking) {
      // The rest of the banner that is being asked about.
      return;
    }
    OptionalInt pc = knownPc.get();
    if (pc.isEmpty() || new Address(pc.getAsInt()).canonical().equals(FIRST_PC)) {
      throw modes.restarted(banner);
    }
    asking = true;
    try {
      modes.lostTrack();
      modes.doubtSettings();
      modes.enterAndAsk(
          () -> {
            if ((int) modes.request(Request.of('r', Register.PC.number(), 0)).value()
                != pc.getAsInt()) {
              throw modes.restartedIntoDebugMode(banner);
            }
          });
      modes.prompt();
    } finally {
      asking = false;
    }
  }
}
