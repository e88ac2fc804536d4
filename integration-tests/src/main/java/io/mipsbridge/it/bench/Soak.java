package io.mipsbridge.it.bench;

import io.mipsbridge.it.Profile;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line of {@code bin/soak}. */
@Command(
    name = "bin/soak",
    sortOptions = false,
    description = {
      "Plays a gdb session for each seed over a line that drops, flips, doubles and delays bytes,"
          + " and checks every answer. The seeds take the six monitors in turn, each with and"
          + " without scratch.",
      "Exits with 1 if any session goes wrong."
    })
public final class Soak implements Callable<Integer> {
  private static final List<Profile> PROFILES = List.of(Profile.values());
  private static final List<Column> COLUMNS = List.of(Column.PLAIN, Column.SCRATCH);
  private static final int RIGS = PROFILES.size() * COLUMNS.size();

  @Option(names = "--seeds", paramLabel = "N", description = "How many (default ${DEFAULT-VALUE}).")
  int seeds = 1000;

  @Option(
      names = "--first",
      paramLabel = "SEED",
      description = "The first seed (default ${DEFAULT-VALUE}).")
  int first = 1;

  @Option(
      names = "--one-in",
      paramLabel = "BYTES",
      description = "Bytes for each fault (default ${DEFAULT-VALUE}).")
  int bytesPerFault = 2000;

  @Option(
      names = "--session",
      paramLabel = "KIND",
      description = "${COMPLETION-CANDIDATES} (default ${DEFAULT-VALUE}).")
  BadLine.Session session = BadLine.Session.SHORT;

  @Option(
      names = "--whole-every",
      paramLabel = "N",
      description =
          "Play the whole benchmark for each seed that N divides (default ${DEFAULT-VALUE}); 0 for none.")
  int wholeEvery = 41;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description =
          "Boards at work at once, each with two JVMs and a gdb (default ${DEFAULT-VALUE}).")
  int jobs = RIGS;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final Map<String, List<BadLine.Played>> right = new TreeMap<>();
  private final Semaphore starting = new Semaphore(4);
  private final Map<String, List<Integer>> wrong = new TreeMap<>();

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Soak()).execute(arguments));
  }

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    if (seeds < 1 || first < 0 || bytesPerFault < 1 || wholeEvery < 0 || jobs < 1) {
      System.err.println(
          "soak: --seeds, --one-in and --jobs are 1 or more, and the others 0 or more");
      return 2;
    }
    ExecutorService workers = Executors.newFixedThreadPool(jobs);
    List<Callable<Object>> rigs =
        IntStream.range(0, RIGS).mapToObj(rig -> Executors.callable(() -> playOn(rig))).toList();
    try {
      for (Future<Object> done : workers.invokeAll(rigs)) {
        done.get();
      }
    } finally {
      workers.shutdownNow();
      report();
    }
    return wrong.isEmpty() ? 0 : 1;
  }

  private void playOn(int rig) {
    Profile profile = PROFILES.get(rig % PROFILES.size());
    Column column = COLUMNS.get(rig / PROFILES.size());
    Iterator<Integer> mine =
        IntStream.range(first, first + seeds).filter(seed -> seed % RIGS == rig).iterator();
    // After a failure the board's state is anybody's guess, so the next seed gets a new one.
    while (mine.hasNext()) {
      try (BadLine line = start(profile, column)) {
        for (boolean sound = true; sound && mine.hasNext(); ) {
          sound = play(line, profile, column, mine.next());
        }
      }
    }
  }

  // Two dozen JVMs that start at once can take a small machine longer than the harness waits.
  private BadLine start(Profile profile, Column column) {
    starting.acquireUninterruptibly();
    try {
      return new BadLine(profile, column, command -> command);
    } finally {
      starting.release();
    }
  }

  private boolean play(BadLine line, Profile profile, Column column, int seed) {
    BadLine.Session kind =
        wholeEvery > 0 && seed % wholeEvery == 0 ? BadLine.Session.WHOLE : session;
    String row = kind + " | " + profile;
    try {
      BadLine.Played played = line.play(kind, seed, bytesPerFault);
      synchronized (this) {
        right.computeIfAbsent(row, key -> new ArrayList<>()).add(played);
      }
      System.err.printf(
          "seed %d, %s, %s %s: right, %d faults, %.1f s%n",
          seed, kind, profile, column, played.faults(), seconds(played));
      return true;
    } catch (IllegalStateException e) {
      synchronized (this) {
        right.putIfAbsent(row, new ArrayList<>());
        wrong.computeIfAbsent(row, key -> new ArrayList<>()).add(seed);
      }
      System.err.printf(
          "seed %d, %s, %s %s: FAILED. %s%n", seed, kind, profile, column, e.getMessage());
      return false;
    }
  }

  private synchronized void report() {
    System.out.println(
        "| session | monitor | right | failed seeds | bytes | faults | median, s | slowest, s |");
    System.out.println("| --- | --- | ---: | --- | ---: | ---: | ---: | ---: |");
    right.forEach(
        (row, sessions) -> {
          double[] times = sessions.stream().mapToDouble(Soak::seconds).sorted().toArray();
          System.out.printf(
              Locale.ROOT,
              "| %s | %d | %s | %,d | %,d | %.1f | %.1f |%n",
              row,
              sessions.size(),
              wrong.containsKey(row) ? wrong.get(row) : "none",
              sessions.stream().mapToLong(BadLine.Played::bytes).sum(),
              sessions.stream().mapToLong(BadLine.Played::faults).sum(),
              times.length == 0 ? Double.NaN : times[times.length / 2],
              times.length == 0 ? Double.NaN : times[times.length - 1]);
        });
  }

  private static double seconds(BadLine.Played played) {
    return played.time().toNanos() / 1e9;
  }
}
