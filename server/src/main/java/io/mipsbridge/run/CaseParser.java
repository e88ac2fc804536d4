package io.mipsbridge.run;

import java.util.Optional;
import java.util.regex.Pattern;

/** Finds one test framework's results among a program's lines. */
interface CaseParser {
  /** How Unity and GoogleTest end the line of a result. */
  Pattern TIME = Pattern.compile(" \\((\\d{1,18}) ms\\)$");

  void line(String line);

  /** Ends the output, and returns what shows it to be incomplete or inconsistent. */
  Optional<String> finish();
}
