package io.mipsbridge.monitor.wire;

/**
 * What a board sent back for text that it echoes: what it received, unless the way back is at
 * fault.
 *
 * @param heard all that came back, a char for each byte
 * @param faithful whether that is exactly what was expected
 */
public record Echo(String heard, boolean faithful) {
  private static final int MOST_NOISE = 4096;

  /** Sends {@code text} and reads its echo. After a wrong one, it reads until the line is quiet. */
  public static Echo of(String text, Line line, Wires wires, int earlierTries) {
    return of(text, text, line, wires, earlierTries);
  }

  /** The same for {@code keys} that should be answered by {@code text}, as editing keys are. */
  public static Echo of(String keys, String text, Line line, Wires wires, int earlierTries) {
    line.write(keys);
    StringBuilder heard = new StringBuilder();
    boolean right = true;
    while (!(right && heard.length() == text.length()) && heard.length() < MOST_NOISE) {
      int value = line.read(right ? wires.overdue(line, earlierTries) : wires.quiet(line));
      if (value == Line.SILENCE) {
        return new Echo(heard.toString(), false);
      }
      right = right && value == text.charAt(heard.length());
      heard.append((char) value);
    }
    return new Echo(heard.toString(), right);
  }
}
