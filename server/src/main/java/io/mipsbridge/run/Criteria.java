package io.mipsbridge.run;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How a program is judged.
 *
 * @param timeout counted from the program's start, so neither queueing nor loading uses it up
 * @param expected all must match a line
 * @param forbidden none may match a line
 */
public record Criteria(
    Duration timeout, List<Pattern> expected, List<Pattern> forbidden, CaseFormat format) {}
