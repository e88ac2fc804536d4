package io.mipsbridge.run;

/** Ends a job for a reason that is not its program's fault. */
final class Abort extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient Verdict verdict;

  Abort(Verdict verdict) {
    super(verdict.message());
    this.verdict = verdict;
  }

  /** A bench error. */
  Abort(String why) {
    this(Verdict.bench(why));
  }

  Verdict verdict() {
    return verdict;
  }
}
