package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.hardware.ControlPanel;
import io.mipsbridge.simulator.terminal.Terminal;
import java.util.List;
import java.util.Set;

/** {@code stty}, {@code reboot} and {@code h}. */
public final class SystemCommands {
  public static final Command STTY =
      new Command(
          "stty", "[device] [opts]", "set terminal options", 0, Command.MANY, SystemCommands::stty);
  public static final Command REBOOT =
      new Command("reboot", "", "reboot PMON", 0, Command.MANY, (shell, words) -> reboot(shell));
  public static final Command H =
      new Command("h", "[*|cmd..]", "on-line help", 0, Command.MANY, SystemCommands::help);

  /** Other rates are kept in hundreds, in 15 bits. */
  private static final Set<Integer> ODD_RATES = Set.of(50, 75, 110, 134, 150);

  private SystemCommands() {}

  private static void stty(Shell shell, List<String> words) {
    Terminal terminal = shell.machine().console();
    int rate = 0;
    for (String word : words) {
      if (word.matches("\\d.*")) {
        rate = rate(word);
      } else if (word.matches("tty.")) {
        terminal = shell.open(word);
      } else if (!word.equals("sane")) {
        throw CommandFailure.usage(word.startsWith("-") ? "" : "term type " + word + " not found");
      }
    }
    if (rate == 0) {
      shell.print("baud=" + terminal.port().baud() + " \n");
    } else {
      terminal.discardInput();
      terminal.setBaud(rate);
    }
  }

  private static int rate(String word) {
    int rate = word.matches("\\d{1,8}") ? Integer.parseInt(word) : 0;
    if (ODD_RATES.contains(rate) || (rate > 0 && rate % 100 == 0 && rate / 100 < 1 << 15)) {
      return rate;
    }
    throw CommandFailure.usage(word + ": illegal baud rate");
  }

  private static void reboot(Shell shell) {
    shell.print("Rebooting...\n");
    throw new ControlPanel.Reset();
  }

  private static void help(Shell shell, List<String> names) {
    Pager pager = shell.pager();
    List<Command> commands = shell.commands();
    if (names.isEmpty()) {
      for (int i = 0; i < commands.size(); i++) {
        boolean endsLine = i % 2 == 1 || i == commands.size() - 1;
        shell.print("%6s  %-26s".formatted(commands.get(i).name(), commands.get(i).help()));
        shell.print(endsLine ? "\n" : "   ");
      }
    }
    for (String name : names) {
      List<Command> found =
          commands.stream().filter(c -> Wildcard.matches(name, c.name())).toList();
      found.forEach(
          c -> pager.println("%6s  %-40s    %s".formatted(c.name(), c.usage(), c.help())));
      if (found.isEmpty()) {
        shell.print(name + ": command not found\n");
      }
    }
  }
}
