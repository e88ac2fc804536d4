package io.mipsbridge.session;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.dcache.Statistics;
import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.Spelling;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Transcript;
import io.mipsbridge.session.MonitorCommands.Call;
import io.mipsbridge.target.Target;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The monitor commands that act on a board. */
final class BoardCommands {
  private BoardCommands() {}

  static CompletableFuture<String> rawRequest(Call call) {
    return on(call, target -> printable(target.rawRequest(call.argument())) + "\n");
  }

  static CompletableFuture<String> rawCommand(Call call) {
    return on(call, target -> printable(target.rawCommand(call.argument())));
  }

  static CompletableFuture<String> select(Call call) {
    Inferiors inferiors = call.session().inferiors();
    Optional<String> selector =
        Optional.of(call.argument().strip()).filter(text -> !text.isEmpty());
    if (selector.isPresent()
        && inferiors.boards().stream().noneMatch(board -> board.answersTo(selector.get()))) {
      List<String> known =
          inferiors.boards().stream()
              .flatMap(
                  board ->
                      Stream.concat(
                          Stream.of(board.name()), board.spec().all(BoardKeys.TAGS).stream()))
              .distinct()
              .toList();
      throw new RefusedException(
          "no board has the name or tag "
              + Spelling.quote(selector.get())
              + ". "
              + Spelling.suggest(selector.get(), known));
    }
    inferiors.select(selector);
    return MonitorCommands.now(
        "`run` chooses among: "
            + inferiors.candidates().stream().map(Board::name).collect(Collectors.joining(", "))
            + "\n");
  }

  static CompletableFuture<String> flush(Call call) {
    call.session().cache().clear();
    return CompletableFuture.allOf(
            call.session().inferiors().all().stream()
                .filter(inferior -> !inferior.isRunning())
                .map(inferior -> inferior.call(Inferior.doing(Target::forgetCached)))
                .toArray(CompletableFuture<?>[]::new))
        .thenApply(done -> "The cache is empty.\n");
  }

  static CompletableFuture<String> stats(Call call) {
    DataCache cache = call.session().cache();
    return on(
        call,
        target -> {
          Target.LineCounts line = target.lineCounts();
          Statistics counts = cache.statistics();
          return """
              bytes sent: %d
              bytes received: %d
              round trips: %d
              retransmissions: %d
              damaged packets: %d
              cache hits: %d
              cache misses: %d
              cache evictions: %d
              """
              .formatted(
                  line.traffic().bytesSent(),
                  line.traffic().bytesReceived(),
                  line.traffic().roundTrips(),
                  line.retransmissions(),
                  line.damagedPackets(),
                  counts.hits(),
                  counts.misses(),
                  counts.evictions());
        });
  }

  // gdb does not say which inferior a monitor command is for, so the answer does.
  private static CompletableFuture<String> on(Call call, Function<Target, String> action) {
    String heading =
        call.session().inferiors().all().size() > 1
            ? "Board " + call.inferior().name() + ":\n"
            : "";
    return call.inferior().call(action).thenApply(text -> heading + text);
  }

  /** A board's text must not drive the user's terminal. */
  private static String printable(String text) {
    String lines = text.replaceAll("\r*\n|\r", "\n").replace("\0", "");
    return lines
        .chars()
        .mapToObj(
            c -> c == '\n' || c == '\t' || c == '\\' ? Character.toString(c) : Transcript.escape(c))
        .collect(Collectors.joining());
  }
}
