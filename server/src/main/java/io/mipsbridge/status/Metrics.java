package io.mipsbridge.status;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.mipsbridge.dcache.Statistics;
import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.Lab;
import io.mipsbridge.lab.Usage;
import io.mipsbridge.session.SessionObserver;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** The bridge's metrics. Every label's values come from the lab file or from a fixed list. */
public final class Metrics implements SessionObserver {
  private static final String PREFIX = "mipsbridge.";

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<Map.Entry<String, Boolean>, Timer> packets = new ConcurrentHashMap<>();
  private final AtomicInteger connections = new AtomicInteger();
  private final Counter hits = counter("cache.hits", "Words that a read found in a cache");
  private final Counter misses = counter("cache.misses", "Words that a read had to fetch");
  private final Counter evictions = counter("cache.evictions", "Cache lines dropped for room");
  private final Timer granted = queueWait("granted");
  private final Timer refused = queueWait("refused");

  public Metrics(Lab lab) {
    gauge("connections", "Open connections of gdbs and jobs", Tags.empty(), connections::get);
    gauge("queue.length", "Jobs that wait for a board", Tags.empty(), lab.line()::length);
    lab.boards().forEach(this::watch);
  }

  private void watch(Board board) {
    // Names need not be unique: a board that has none is called by its link.
    Tags tags = Tags.of("board", board.name(), "number", Integer.toString(board.number()));
    for (Board.State state : Board.State.values()) {
      gauge(
          "board.state",
          "1 for the state that the board is in",
          tags.and("state", state.word()),
          () -> board.state() == state ? 1 : 0);
    }
    for (Board.Contact contact : Board.Contact.values()) {
      gauge(
          "board.contact",
          "1 for what the last try to reach the board showed",
          tags.and("contact", contact.word()),
          () -> board.contact() == contact ? 1 : 0);
    }
    String bytes = "Bytes on the board's line";
    count(board, Usage.Count.BYTES_SENT, "serial.bytes", bytes, tags.and("direction", "sent"));
    count(
        board,
        Usage.Count.BYTES_RECEIVED,
        "serial.bytes",
        bytes,
        tags.and("direction", "received"));
    count(
        board,
        Usage.Count.ROUND_TRIPS,
        "serial.round.trips",
        "Turns from sending to receiving",
        tags);
    count(board, Usage.Count.RETRANSMISSIONS, "serial.retransmissions", "Packets sent again", tags);
    count(
        board,
        Usage.Count.CHECKSUM_ERRORS,
        "serial.checksum.errors",
        "Damaged packets from the board",
        tags);
    count(board, Usage.Count.LOADS, "loads", "Programs loaded", tags);
    count(board, Usage.Count.LEASES, "leases", "Times that the board was taken", tags);
  }

  private void count(Board board, Usage.Count count, String name, String help, Tags tags) {
    FunctionCounter.builder(PREFIX + name, board.usage(), usage -> (double) usage.of(count))
        .description(help)
        .tags(tags)
        .register(registry);
  }

  private void gauge(String name, String help, Tags tags, Supplier<Number> value) {
    Gauge.builder(PREFIX + name, value).description(help).tags(tags).register(registry);
  }

  private Counter counter(String name, String help) {
    return Counter.builder(PREFIX + name).description(help).register(registry);
  }

  private Timer queueWait(String outcome) {
    return timer(
        "queue.wait",
        "From a job's request to its board",
        Tags.of("outcome", outcome),
        1_000,
        10_000,
        60_000,
        300_000,
        1_800_000);
  }

  private Timer timer(String name, String help, Tags tags, long... bucketMillis) {
    return Timer.builder(PREFIX + name)
        .description(help)
        .tags(tags)
        .serviceLevelObjectives(
            Arrays.stream(bucketMillis).mapToObj(Duration::ofMillis).toArray(Duration[]::new))
        .register(registry);
  }

  @Override
  public void connected() {
    connections.incrementAndGet();
  }

  @Override
  public void disconnected() {
    connections.decrementAndGet();
  }

  @Override
  public void served(String type, Duration took, boolean failed) {
    packets
        .computeIfAbsent(
            Map.entry(type, failed),
            key ->
                timer(
                    "packet",
                    "From a client's packet to its reply",
                    Tags.of("type", type, "outcome", failed ? "error" : "ok"),
                    1,
                    10,
                    100,
                    1_000,
                    10_000,
                    100_000))
        .record(took);
  }

  @Override
  public void cached(Statistics more) {
    hits.increment((double) more.hits());
    misses.increment((double) more.misses());
    evictions.increment((double) more.evictions());
  }

  @Override
  public void queued(Duration waited, boolean gotBoard) {
    (gotBoard ? granted : refused).record(waited);
  }

  /** In Prometheus's text format. */
  String scrape() {
    return registry.scrape();
  }
}
