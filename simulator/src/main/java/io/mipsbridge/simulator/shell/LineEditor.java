package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.TerminalMode;

/** Reads a command, echoing it. Backspace works; the cursor and history keys are only swallowed. */
final class LineEditor {
  private static final int LONGEST_LINE = 161;
  private static final String EDITING_KEYS = "\0\1\2\4\5\6\13\16\20\27";
  private static final char BELL = 7;

  private LineEditor() {}

  static String read(Terminal console) {
    TerminalMode before = console.mode();
    console.setMode(before.without(TerminalMode.Flag.LINES));
    StringBuilder line = new StringBuilder();
    for (char key = console.read(); key != '\n' && key != '\r'; key = console.read()) {
      if (key == '\b') {
        console.print(line.isEmpty() ? " \b" : "\b \b");
        line.setLength(Math.max(0, line.length() - 1));
      } else if (key < ' ' || key > '~') {
        console.print(EDITING_KEYS.indexOf(key) < 0 ? String.valueOf(BELL) : "");
      } else if (line.length() < LONGEST_LINE) {
        line.append(key);
        console.write(key);
      }
    }
    console.write('\n');
    console.setMode(before);
    return line.toString();
  }
}
