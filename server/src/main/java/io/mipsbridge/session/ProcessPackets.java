package io.mipsbridge.session;

import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.Usage;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.Outcome;
import io.mipsbridge.target.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/** Taking boards and giving them back. */
final class ProcessPackets {
  private ProcessPackets() {}

  static CompletableFuture<Optional<String>> extend(Session session, Arguments arguments) {
    session.negotiation().extend();
    return Handler.reply(Handler.OK);
  }

  // "Attached" makes gdb detach when it quits, rather than kill.
  static CompletableFuture<Optional<String>> wasAttached(Session session, Arguments arguments) {
    return Handler.reply("1");
  }

  static CompletableFuture<Optional<String>> attach(Session session, Arguments arguments) {
    long number = arguments.expect(";").hex();
    Board board =
        session.inferiors().boards().stream()
            .filter(candidate -> candidate.number() == number)
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "there is no board " + number + "; `info os processes` lists them"));
    return session
        .inferiors()
        .attachFirst(List.of(board), any -> Optional.empty())
        .thenCompose(session.mode()::attached)
        .thenApply(Optional::of);
  }

  static CompletableFuture<Optional<String>> run(Session session, Arguments arguments) {
    List<String> words = new ArrayList<>();
    while (arguments.take(";")) {
      words.add(arguments.hexText(';'));
    }
    if (words.isEmpty()) {
      throw Arguments.malformed("a file name");
    }
    Inferiors inferiors = session.inferiors();
    return session
        .programs()
        .choose(words.get(0), inferiors.candidates(), session.client().loop())
        .exceptionally(
            failure -> {
              throw new RefusedException(
                  (session.job().isPresent() ? Job.USERS_MISTAKE : "")
                      + Failures.of(failure).getMessage());
            })
        .thenCompose(
            program ->
                session
                    .job()
                    .map(job -> job.takeBoard(program))
                    .orElseGet(
                        () -> inferiors.attachFirst(inferiors.candidates(), program.problem()))
                    .thenCompose(
                        inferior ->
                            start(session, inferior, program, words.subList(1, words.size()))));
  }

  private static CompletableFuture<Optional<String>> start(
      Session session, Inferior inferior, Programs.Program program, List<String> words) {
    Optional<Job> job = session.job();
    boolean verify = inferior.lease().settings().get(BoardKeys.VERIFY);
    Consumer<Target> loading =
        job.isPresent()
            ? target -> job.get().start(target, program.image(), words, verify)
            : target -> target.start(program.image(), words, bytes -> {});
    return inferior
        .call(Inferior.doing(loading))
        .whenComplete(
            (done, failure) -> {
              if (failure == null) {
                session.programs().remember(program);
                inferior.lease().board().usage().increment(Usage.Count.LOADS);
              } else {
                var unused = session.inferiors().release(inferior);
              }
            })
        .thenApply(
            done ->
                Optional.of(
                    new Event.Ended(Outcome.TRAPPED, "").reply(inferior, session.negotiation())));
  }

  // A job's program must not outlive its verdict.
  static CompletableFuture<Optional<String>> detach(Session session, Arguments arguments) {
    return release(
        session,
        arguments,
        session.job().isPresent() ? session.inferiors()::release : session.inferiors()::detach);
  }

  /** Killing leaves the program stopped, at the monitor's prompt. */
  static CompletableFuture<Optional<String>> killOne(Session session, Arguments arguments) {
    return release(session, arguments, session.inferiors()::release);
  }

  private static CompletableFuture<Optional<String>> release(
      Session session, Arguments arguments, Function<Inferior, CompletableFuture<?>> givingBack) {
    Inferiors inferiors = session.inferiors();
    // Without the multiprocess feature gdb makes a pid up.
    if (!arguments.take(";") || !session.negotiation().agreed(Negotiation.MULTIPROCESS)) {
      return inferiors.releaseAll(givingBack).thenApply(done -> Optional.of(Handler.OK));
    }
    Inferior inferior =
        inferiors
            .find(ThreadId.parse(arguments))
            .orElseThrow(() -> new RefusedException("this connection does not hold that board"));
    return givingBack.apply(inferior).thenApply(done -> Optional.of(Handler.OK));
  }

  static CompletableFuture<Optional<String>> kill(Session session, Arguments arguments) {
    if (!session.negotiation().extended()) {
      session.afterReply(session.client()::close);
    }
    return session.inferiors().releaseAll().thenApply(done -> Optional.empty());
  }
}
