package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.program.Breakpoint;
import io.mipsbridge.simulator.program.BreakpointTable;
import io.mipsbridge.simulator.program.WatchRegister;
import java.util.List;
import java.util.Optional;

/** {@code b} and {@code db}. */
public final class BreakpointCommands {
  public static final Command B =
      new Command(
          "b",
          "[-drwx] [-l len] [adr]..",
          "set break point(s)",
          0,
          Command.MANY,
          BreakpointCommands::set);
  public static final Command DB =
      new Command(
          "db", "[numb|*]..", "delete break point(s)", 0, Command.MANY, BreakpointCommands::delete);

  private BreakpointCommands() {}

  private static void set(Shell shell, List<String> words) {
    if (words.isEmpty()) {
      list(shell);
      return;
    }
    Options options = Options.parse(words, "drwxl:");
    if (options.operands().isEmpty()) {
      throw CommandFailure.failure("break address not specified");
    }
    int length = shell.address(options.value('l').orElse("4"));
    for (String operand : options.operands()) {
      add(shell, new Breakpoint(kind(options), shell.address(operand), length));
    }
  }

  private static void add(Shell shell, Breakpoint breakpoint) {
    BreakpointTable table = shell.machine().breakpoints();
    table.removeIf(breakpoint::equals);
    if (breakpoint.isWatchpoint()) {
      Optional<String> objection = WatchRegister.objection(shell.machine(), breakpoint);
      if (objection.isPresent()) {
        throw CommandFailure.failure(objection.get().strip());
      }
    }
    int number =
        table.add(breakpoint).orElseThrow(() -> CommandFailure.failure("too many breakpoints"));
    shell.print(describe(number, breakpoint) + "\n");
  }

  private static Breakpoint.Kind kind(Options options) {
    if (options.has('x')) {
      return Breakpoint.Kind.FETCH;
    }
    if (options.has('d') || (options.has('r') && options.has('w'))) {
      return Breakpoint.Kind.ACCESS;
    }
    if (options.has('r')) {
      return Breakpoint.Kind.READ;
    }
    return options.has('w') ? Breakpoint.Kind.WRITE : Breakpoint.Kind.INSTRUCTION;
  }

  private static void delete(Shell shell, List<String> words) {
    BreakpointTable table = shell.machine().breakpoints();
    if (words.isEmpty()) {
      list(shell);
    }
    for (String word : words) {
      if (word.equals("*")) {
        table.clear();
      } else if (!word.matches("\\d{1,9}")) {
        throw CommandFailure.usage(word + ": decimal number expected");
      } else if (Integer.parseInt(word) >= BreakpointTable.CAPACITY) {
        shell.print(word + ": breakpoint number too large\n");
      } else if (!table.remove(Integer.parseInt(word))) {
        shell.print("Bpt %2s not set\n".formatted(word));
      }
    }
  }

  private static void list(Shell shell) {
    Pager pager = shell.pager();
    shell
        .machine()
        .breakpoints()
        .entries()
        .forEach((n, entry) -> pager.println(describe(n, entry)));
  }

  private static String describe(int number, Breakpoint breakpoint) {
    String flags =
        switch (breakpoint.kind()) {
          case INSTRUCTION -> "b---";
          case READ -> "-r--";
          case WRITE -> "--w-";
          case ACCESS -> "-rw-";
          case FETCH -> "---x";
        };
    boolean isOdd =
        !breakpoint.isWatchpoint()
            && (breakpoint.address() % Integer.BYTES != 0 || breakpoint.length() != Integer.BYTES);
    return "Bpt %2d = %08x %s len %x%s"
        .formatted(number, breakpoint.address(), flags, breakpoint.length(), isOdd ? " -> ??" : "");
  }
}
