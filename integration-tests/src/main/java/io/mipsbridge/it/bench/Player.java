package io.mipsbridge.it.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mipsbridge.it.Bridge;
import io.mipsbridge.it.Child;
import io.mipsbridge.it.Endian;
import io.mipsbridge.it.Gdb;
import io.mipsbridge.it.LineTap;
import io.mipsbridge.it.Profile;
import io.mipsbridge.it.Programs;
import io.mipsbridge.it.Traffic;
import io.mipsbridge.it.Unchecked;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Plays the session on a fresh board, and throws if any answer is wrong. */
final class Player {
  static final int UNPACED = 0;

  private static final int FIRST_SEED = 12345;
  private static final int SECOND_SEED = 12346;

  /** Reading 64 KiB word by word at 9600 baud takes half an hour. */
  private static final Duration PACED_PATIENCE = Duration.ofHours(2);

  private static final Duration UNPACED_PATIENCE = Duration.ofMinutes(10);

  private final Profile profile;
  private final UnaryOperator<String> edit;

  /** {@code edit} may change a command of the session before gdb gets it. */
  Player(Profile profile, UnaryOperator<String> edit) {
    this.profile = profile;
    this.edit = edit;
  }

  Profile profile() {
    return profile;
  }

  static Path program() {
    return Programs.withBallast("first.elf", Endian.BIG);
  }

  /** With gdb-multiarch and the bridge. On a paced line the bridge is told the rate. */
  Pass throughBridge(int consolePort, List<String> keys, List<String> serveFlags, int baud) {
    try (LineTap tap = new LineTap(consolePort);
        Bridge bridge = serve(tap, keys, serveFlags, baud)) {
      try (Gdb gdb = new Gdb(program())) {

        gdb.connect("remote 127.0.0.1:" + bridge.port());

        Pass pass = play(gdb, tap, baud);
        expect("the run to the end", Pattern.compile("exited with code 021"), gdb.run("continue"));
        return pass;
      } catch (IllegalStateException e) {
        throw new IllegalStateException(
            "On %s with the keys %s: %s%nThe bridge said:%n%s"
                .formatted(profile, keys, e.getMessage(), bridge.process().errors().text()),
            e);
      }
    }
  }

  private Bridge serve(LineTap tap, List<String> keys, List<String> serveFlags, int baud) {
    List<String> board = new ArrayList<>(List.of(tap.link(), "monitor=" + profile.monitor()));
    board.addAll(keys);
    if (baud != UNPACED) {
      board.add("baud=" + baud);
    }
    return new Bridge(
        Stream.concat(Stream.of("--board", String.join(",", board)), serveFlags.stream())
            .toArray(String[]::new));
  }

  /** With a GDB old enough to speak to the monitor itself. */
  Pass withLegacyGdb(int consolePort, Path executable, int baud) {
    try (LineTap tap = new LineTap(consolePort);
        Gdb gdb = new Gdb(executable.toAbsolutePath().toString(), program())) {
      if (profile == Profile.PMON) {
        giveRockhoppersPrompt(consolePort);
      }
      expect(
          "connecting",
          Pattern.compile("Remote MIPS debugging"),
          gdb.run("target " + legacyTarget() + " 127.0.0.1:" + tap.port()));
      return play(gdb, tap, baud);
    }
  }

  /** For a line that has no tap. */
  static void playUnmeasured(Gdb gdb, UnaryOperator<String> edit) {
    provideSecondProgram(gdb);
    for (Scenario scenario : Scenario.values()) {
      String[] commands = Arrays.stream(scenario.commands()).map(edit).toArray(String[]::new);
      expect(scenario.toString(), scenario.answer(), gdb.run(commands));
    }
  }

  /** Monitors without {@code dump} read the 64 KiB by 16,384 requests that are all alike. */
  static String comparingOnlyText(String command) {
    return command.replace("compare-sections .rodata", "compare-sections .text");
  }

  private static void provideSecondProgram(Gdb gdb) {
    Path second = Programs.withBallast("second.elf", Endian.BIG);
    Unchecked.run(() -> Files.copy(second, gdb.folder().resolve("second.elf")));
  }

  private String legacyTarget() {
    return switch (profile) {
      // Its own "pmon" cannot load on Algorithmics' monitor; this is the cheapest that can.
      case PMON -> "rockhopper";
      case IDT -> "mips";
      default -> profile.monitor();
    };
  }

  /** The old client waits for its own monitor's prompt, whatever it is told. */
  private static void giveRockhoppersPrompt(int consolePort) {
    Unchecked.run(
        () -> {
          try (Socket console = new Socket(InetAddress.getLoopbackAddress(), consolePort)) {
            console.setSoTimeout((int) Child.PATIENCE.toMillis());
            console.getOutputStream().write("\rset prompt NEC01>\r".getBytes(US_ASCII));
            if (new Scanner(console.getInputStream(), US_ASCII).findWithinHorizon("\nNEC01>", 0)
                == null) {
              throw new IllegalStateException("the simulator did not change its prompt");
            }
          }
        });
  }

  private Pass play(Gdb gdb, LineTap tap, int baud) {
    provideSecondProgram(gdb);
    List<Traffic> traffic = new ArrayList<>(List.of(tap.takeTraffic()));
    tap.setBaud(baud);
    gdb.setPatience(baud == UNPACED ? UNPACED_PATIENCE : PACED_PATIENCE);

    List<Duration> times = new ArrayList<>();
    List<String> outputs = new ArrayList<>();
    for (Scenario scenario : Scenario.values()) {
      String[] commands = Arrays.stream(scenario.commands()).map(edit).toArray(String[]::new);
      long start = System.nanoTime();
      String output = gdb.run(commands);
      times.add(Duration.ofNanos(System.nanoTime() - start));
      outputs.add(output);
      Pass.append(traffic, tap.takeTraffic());
      expect(scenario.toString(), scenario.answer(), output);
    }
    expectFrame(gdb, FIRST_SEED);

    // Only running the program shows that the reload put the edited one on the board.
    tap.setBaud(UNPACED);
    gdb.run("tbreak mix", "continue", "dump binary value frame.bin frame");
    expectFrame(gdb, SECOND_SEED);
    Pass.append(traffic, tap.takeTraffic());
    Map<Scenario, Pass.Cost> costs = new EnumMap<>(Scenario.class);
    for (Scenario scenario : Scenario.values()) {
      int i = costs.size();
      costs.put(scenario, new Pass.Cost(traffic.get(i + 1), times.get(i), outputs.get(i)));
    }
    return new Pass(traffic.get(0).bytes(), costs);
  }

  private static void expect(String what, Pattern answer, String output) {
    if (!answer.matcher(output).find()) {
      throw new IllegalStateException(
          "%s gave a wrong answer. Expected %s in:%n%s".formatted(what, answer, output));
    }
  }

  /** Repeats the workload's {@code fill()}. */
  private static void expectFrame(Gdb gdb, int seed) {
    byte[] expected = new byte[4096];
    int state = seed;
    for (int i = 0; i < expected.length; i++) {
      state = state * 1103515245 + 12345;
      expected[i] = (byte) (state >> 16);
    }
    byte[] dumped = Unchecked.get(() -> Files.readAllBytes(gdb.folder().resolve("frame.bin")));
    int difference = Arrays.mismatch(expected, dumped);
    if (difference >= 0) {
      throw new IllegalStateException(
          "frame[%d] is wrong for the seed %d".formatted(difference, seed));
    }
  }
}
