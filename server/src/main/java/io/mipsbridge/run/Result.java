package io.mipsbridge.run;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * All that is reported of one program.
 *
 * @param programCode all 32 bits of its own exit code
 * @param incomplete why its cases are not the whole story
 * @param notices the bridge's remarks
 * @param running the program's own time, without queueing and loading
 */
record Result(
    Program program,
    Verdict verdict,
    Optional<String> board,
    OptionalInt programCode,
    Optional<Snapshot> snapshot,
    Cases cases,
    Optional<String> incomplete,
    String console,
    String notices,
    Instant started,
    Duration total,
    Duration running) {

  static Result notRun(Program program, Verdict verdict) {
    return new Result(
        program,
        verdict,
        Optional.empty(),
        OptionalInt.empty(),
        Optional.empty(),
        new Cases(),
        Optional.empty(),
        "",
        "",
        Instant.now(),
        Duration.ZERO,
        Duration.ZERO);
  }
}
