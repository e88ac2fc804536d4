package io.mipsbridge.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.link.Pause;
import io.mipsbridge.monitor.wire.Transcript;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Resets a board by the means that its keys name. Used on the board's thread. */
final class Resetter {
  private static final Duration PULSE = Duration.ofMillis(250);
  private static final int OUTPUT_KEPT = 512;

  private Resetter() {}

  static void reset(BoardSpec spec, Ports ports) {
    Optional<ResetSpec> how = spec.find(BoardKeys.RESET);
    if (how.isEmpty()) {
      ports.resetSimulator();
    } else if (how.get() instanceof ResetSpec.Command command) {
      run(command.arguments(), spec.get(BoardKeys.RESET_TIMEOUT));
    } else if (!pulse((ResetSpec.Signal) how.get(), ports.resetLine())) {
      throw new RefusedException(
          "the link of board "
              + spec.name()
              + " cannot send "
              + how.get()
              + "; use a serial device or rfc2217:, or a reset command");
    }
  }

  private static boolean pulse(ResetSpec.Signal signal, Link link) {
    if (signal == ResetSpec.Signal.BREAK) {
      return link.sendBreak();
    }
    // The line is asserted while the port is open, so the pulse drops it.
    Predicate<Boolean> line = signal == ResetSpec.Signal.DTR ? link::setDtr : link::setRts;
    if (!line.test(false)) {
      return false;
    }
    Pause.lasting(PULSE);
    return line.test(true);
  }

  private static void run(List<String> command, Duration limit) {
    try {
      Path output = Files.createTempFile("mipsbridge-reset", ".txt");
      try {
        run(command, limit, output);
      } finally {
        Files.delete(output);
      }
    } catch (IOException e) {
      throw new RefusedException("the reset command cannot be run: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BoardLostException("interrupted while resetting the board", e);
    }
  }

  private static void run(List<String> command, Duration limit, Path output)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    process.getOutputStream().close();
    if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      throw new RefusedException(
          "the reset command did not end within "
              + limit.toMillis()
              + " ms (reset-timeout), and was killed");
    }
    if (process.exitValue() != 0) {
      try (InputStream said = Files.newInputStream(output)) {
        String text = new String(said.readNBytes(OUTPUT_KEPT), ISO_8859_1).strip();
        throw new RefusedException(
            "the reset command failed with status "
                + process.exitValue()
                + (text.isEmpty() ? "" : " and said " + Transcript.quote(text)));
      }
    }
  }
}
