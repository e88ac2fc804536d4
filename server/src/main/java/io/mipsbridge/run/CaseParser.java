package io.mipsbridge.run;

import java.util.Optional;

/** Finds one test framework's results among a program's lines. */
interface CaseParser {
  void line(String line);

  /** Ends the output, and returns what shows it to be incomplete or inconsistent. */
  Optional<String> finish();
}
