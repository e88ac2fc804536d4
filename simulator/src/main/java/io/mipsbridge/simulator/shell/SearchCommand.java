package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.hardware.MonitorData;
import io.mipsbridge.simulator.program.MonitorMemory;
import java.util.Iterator;
import java.util.List;

/** {@code search}: shows a row of memory from each place where some bytes are. */
public final class SearchCommand {
  public static final Command SEARCH =
      new Command(
          "search", "from to {val|-s str}..", "search memory", 3, 98, SearchCommand::search);

  private static final String BUSY = "searching..  ";

  private SearchCommand() {}

  private static void search(Shell shell, List<String> words) {
    Pager pager = shell.pager();
    long from = Integer.toUnsignedLong(shell.address(words.get(0)));
    long to = Integer.toUnsignedLong(shell.address(words.get(1)));
    String pattern = pattern(shell, words.subList(2, words.size()));
    // The pattern is on the monitor's stack, so a search of the monitor's RAM always finds it.
    for (int i = 0; i < pattern.length(); i++) {
      shell.machine().terminals().data().set(MonitorData.SEARCH_PATTERN + i, 1, pattern.charAt(i));
    }
    if (to <= from) {
      throw CommandFailure.failure("'to' address too small");
    }
    MonitorMemory memory = shell.machine().memory();
    String erasure = "\b \b".repeat(BUSY.length());
    shell.print(BUSY);
    for (long address = from; address + pattern.length() - 1 <= to; address++) {
      if (isAt(memory, (int) address, pattern)) {
        shell.print(erasure);
        pager.println(MemoryCommands.row(memory, (int) address, Integer.BYTES));
        shell.print(BUSY);
      } else {
        shell.spinner().step();
      }
    }
    shell.print(erasure);
  }

  private static String pattern(Shell shell, List<String> words) {
    StringBuilder pattern = new StringBuilder();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (!word.equals("-s")) {
        pattern.append((char) (shell.evaluate(word) & 0xff));
      } else if (rest.hasNext()) {
        pattern.append(rest.next());
      } else {
        throw CommandFailure.usage("bad arg count");
      }
    }
    return pattern.toString();
  }

  private static boolean isAt(MonitorMemory memory, int address, String pattern) {
    for (int i = 0; i < pattern.length(); i++) {
      if (memory.load(address + i, 1) != pattern.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
