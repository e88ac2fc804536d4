package io.mipsbridge.cli;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.BoardSettings;
import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.Ports;
import io.mipsbridge.monitor.BaudFinder;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.MonitorListener;
import io.mipsbridge.monitor.MonitorOptions;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.wire.Traffic;
import io.mipsbridge.target.Numbers;
import io.mipsbridge.trace.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "probe",
    description = "Find out what a board is, and print the --board text for it.")
final class ProbeCommand implements Callable<Integer> {
  private static final int TIMINGS = 9;
  private static final int BITS_PER_BYTE = 10;
  private static final Duration WORTH_MENTIONING = Duration.ofMillis(4);

  @Option(
      names = "--board",
      paramLabel = "BOARD",
      required = true,
      description = "The board; its link is enough.")
  private @Nullable BoardSpec board;

  @Option(names = "--trace", paramLabel = "FILE", description = "Record the line.")
  private @Nullable Path traceFile;

  @Override
  public Integer call() throws IOException {
    Optional<Trace> trace = traceFile == null ? Optional.empty() : Optional.of(Trace.to(traceFile));
    try {
      probe(requireNonNull(board), trace);
    } finally {
      trace.ifPresent(Trace::close);
    }
    return 0;
  }

  private static void probe(BoardSpec spec, Optional<Trace> trace) {
    try (Ports ports = new Ports(spec, trace)) {
      Link host = ports.host();
      Optional<Link> console = ports.console();
      OptionalInt baud =
          spec.isSimulated() ? OptionalInt.empty() : BaudFinder.find(console.orElse(host));
      if (baud.isPresent()) {
        host.setBaud(baud.getAsInt());
        spec = spec.with(BoardKeys.BAUD, Integer.toString(baud.getAsInt()));
      }
      BoardSpec asking = spec.has(BoardKeys.MONITOR) ? spec : spec.with(BoardKeys.MONITOR, "auto");
      MonitorOptions options = new BoardSettings(asking).monitor();
      try (Monitor monitor =
          Monitor.connect(host, console.orElse(null), options, new MonitorListener() {})) {
        report(spec, monitor, baud);
      }
    }
  }

  private static void report(BoardSpec spec, Monitor monitor, OptionalInt baud) {
    Features features = monitor.features();
    String order = Numbers.word(features.byteOrder());
    // The first may have to enter debug mode.
    monitor.roundTrip();
    long before = bytesOnLine(monitor);
    Duration roundTrip =
        Stream.generate(monitor::roundTrip).limit(TIMINGS).sorted().toList().get(TIMINGS / 2);
    long bitsEach = BITS_PER_BYTE * (bytesOnLine(monitor) - before) / TIMINGS;
    System.out.println(
        "baud rate:   " + (baud.isPresent() ? Integer.toString(baud.getAsInt()) : "not probed"));
    System.out.println(
        "monitor:     "
            + features.dialect().id()
            + (features.algorithmics() ? " (Algorithmics)" : ""));
    System.out.println("byte order:  " + order + "-endian");
    System.out.println("registers:   " + features.registerBits() + "-bit");
    System.out.println("extras:      " + extras(monitor));
    System.out.printf("round trip:  %.1f ms%n", roundTrip.toNanos() / 1e6);

    BoardSpec found =
        spec.with(BoardKeys.MONITOR, features.dialect().id())
            .with(BoardKeys.ENDIAN, order)
            .with(BoardKeys.REGISTERS, Integer.toString(features.registerBits()));
    Duration latency =
        roundTrip.minusNanos(bitsEach * 1_000_000_000L / monitor.wires().host().link().baud());
    if (latency.compareTo(WORTH_MENTIONING) >= 0) {
      found = found.with(BoardKeys.LATENCY, latency.toMillis() + "ms");
    }
    String text = found.toString();
    System.out.println(
        "\n--board "
            + (text.matches("[\\w,=:./-]+") ? text : "'" + text.replace("'", "'\\''") + "'"));
  }

  private static long bytesOnLine(Monitor monitor) {
    Traffic traffic = monitor.wires().traffic();
    return traffic.bytesSent() + traffic.bytesReceived();
  }

  private static String extras(Monitor monitor) {
    List<String> extras = new ArrayList<>();
    if (monitor.features().algorithmics()) {
      extras.addAll(List.of("byte requests", "short numbers", "dump", "debug -s"));
    }
    if (monitor.traps().offers(Trap.Kind.BREAKPOINT)) {
      extras.add("monitor breakpoints");
    }
    if (monitor.traps().offers(Trap.Kind.WRITE)) {
      extras.add("hardware watchpoints");
    }
    return extras.isEmpty() ? "none" : String.join(", ", extras);
  }
}
