package io.mipsbridge.cli;

import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.LinkSpec;
import io.mipsbridge.monitor.link.SerialDevices;
import java.util.List;

/** Runs clean-up when the process ends, by SIGTERM or otherwise. */
final class Shutdown {
  private Shutdown() {}

  static void onExit(List<BoardSpec> boards, Runnable cleanUp) {
    Thread hook = new Thread(cleanUp, "shutdown");
    boolean serial =
        boards.stream()
            .flatMap(board -> board.places().stream())
            .anyMatch(LinkSpec.Device.class::isInstance);
    // The serial driver is native code, and is loaded only if a board needs it.
    if (serial) {
      SerialDevices.beforeUnload(hook);
    } else {
      Runtime.getRuntime().addShutdownHook(hook);
    }
  }
}
