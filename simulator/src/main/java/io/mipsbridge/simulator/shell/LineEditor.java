package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.hardware.MonitorData;
import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.Termio;

/**
 * Reads a command, echoing it. The cursor keys work; the history and mark keys are only swallowed.
 */
final class LineEditor {
  private static final int LONGEST_LINE = 161;
  private static final char TO_START = 1;
  private static final char LEFT = 2;
  private static final char DELETE = 4;
  private static final char TO_END = 5;
  private static final char RIGHT = 6;
  private static final char BELL = 7;
  private static final char DELETE_TO_END = 11;
  private static final String SWALLOWED = "\0\16\20\27";

  private final Terminal console;
  private final StringBuilder line = new StringBuilder();
  private int cursor;

  private LineEditor(Terminal console) {
    this.console = console;
  }

  static String read(Terminal console) {
    Termio before = console.saveTermio(MonitorData.LINE_EDITORS_TERMIO);
    console.termio().readByCharacter();
    LineEditor editor = new LineEditor(console);
    for (char key = console.read(); key != '\n' && key != '\r'; key = console.read()) {
      editor.press(key);
    }
    console.write('\n');
    console.termio().copyFrom(before);
    return editor.line.toString();
  }

  private void press(char key) {
    switch (key) {
      case TO_START -> moveTo(0);
      case LEFT -> moveTo(cursor - 1);
      case RIGHT -> moveTo(cursor + 1);
      case TO_END -> moveTo(line.length());
      case DELETE -> delete(1, 1);
      case DELETE_TO_END -> delete(line.length(), line.length() - cursor);
      case '\b' -> {
        moveTo(cursor - 1);
        delete(1, 1);
      }
      default -> {
        if (key < ' ' || key > '~') {
          console.print(SWALLOWED.indexOf(key) < 0 ? String.valueOf(BELL) : "");
        } else if (line.length() < LONGEST_LINE) {
          line.insert(cursor++, key);
          console.write(key);
          redrawRest(0);
        }
      }
    }
  }

  private void moveTo(int place) {
    int to = Math.max(0, Math.min(line.length(), place));
    console.print(to < cursor ? "\b".repeat(cursor - to) : line.substring(cursor, to));
    cursor = to;
  }

  private void delete(int count, int blanks) {
    line.delete(cursor, cursor + count);
    redrawRest(blanks);
  }

  private void redrawRest(int blanks) {
    String rest = line.substring(cursor) + " ".repeat(blanks);
    console.print(rest + "\b".repeat(rest.length()));
  }
}
