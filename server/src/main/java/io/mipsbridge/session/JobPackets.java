package io.mipsbridge.session;

import io.mipsbridge.monitor.error.RefusedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The bridge's own packets, by which {@code mipsbridge run} uses a lab. */
final class JobPackets {
  private static final int LONGEST_WHO = 100;
  private static final int MOST_SELECTORS = 32;

  private JobPackets() {}

  /** {@code :WHO;WAIT_MS;IDLE_MS[;SELECTOR]...}, with text in hex. */
  static CompletableFuture<Optional<String>> begin(Session session, Arguments arguments) {
    // It goes into the log, and to other users.
    String who = arguments.expect(":").hexText(';').replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
    Duration wait = Duration.ofMillis(arguments.expect(";").hexUpTo(Integer.MAX_VALUE));
    Duration silence =
        Duration.ofMillis(Math.max(1, arguments.expect(";").hexUpTo(Integer.MAX_VALUE)));
    List<String> selectors = new ArrayList<>();
    while (arguments.take(";")) {
      selectors.add(arguments.hexText(';'));
    }
    if (selectors.size() > MOST_SELECTORS) {
      throw new RefusedException("a job names " + MOST_SELECTORS + " tags at most");
    }
    if (session.job().isPresent() || !session.inferiors().all().isEmpty()) {
      throw new RefusedException(
          "a job must begin before its connection takes a board, and only once");
    }
    session.become(
        new Job(session, new Job.Wishes(wait, silence, selectors)),
        who.substring(0, Math.min(LONGEST_WHO, who.length())));
    return Handler.reply(Handler.OK);
  }

  /** {@code :BYTES}, in hex. The reply is {@code I} and how many were taken. */
  static CompletableFuture<Optional<String>> type(Session session, Arguments arguments) {
    var unused = jobOf(session);
    byte[] bytes = Arguments.parseHex(arguments.expect(":").rest());
    // The program may have ended, and given its board back, while this was on its way.
    Optional<Inferior> running = session.inferiors().findCurrent().filter(Inferior::isRunning);
    session.afterReply(
        () -> running.filter(Inferior::isRunning).ifPresent(any -> session.console().open()));
    return Handler.reply(
        "I%x".formatted(running.map(inferior -> inferior.lease().input().offer(bytes)).orElse(0)));
  }

  static CompletableFuture<Optional<String>> recover(Session session, Arguments arguments) {
    return jobOf(session).recover().thenApply(done -> Optional.of(Handler.OK));
  }

  private static Job jobOf(Session session) {
    return session.job().orElseThrow(() -> new RefusedException("this connection is no job"));
  }
}
