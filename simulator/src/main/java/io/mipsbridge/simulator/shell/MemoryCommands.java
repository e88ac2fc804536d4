package io.mipsbridge.simulator.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.simulator.program.MonitorMemory;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;

/** Looking at memory and changing it. An address that nothing backs faults the monitor. */
public final class MemoryCommands {
  public static final Command D =
      new Command("d", "[-bhwd] adr [cnt]", "display memory", 1, 3, MemoryCommands::display);
  public static final Command M =
      new Command(
          "m",
          "[-bhwd] adr [val|-s str]..",
          "modify memory",
          1,
          Command.MANY,
          MemoryCommands::modify);
  public static final Command L =
      new Command("l", "[-r] [adr [cnt]]", "list instruction words", 0, 3, MemoryCommands::list);
  public static final Command FLUSH =
      new Command("flush", "[-di]", "flush caches", 0, 2, MemoryCommands::flush);

  private static final String SIZES = "bhwd";
  private static final int ROW_BYTES = 16;

  private MemoryCommands() {}

  /** Without a count it goes on, a page at a time, until q. */
  private static void display(Shell shell, List<String> words) {
    Options options = Options.parse(words, SIZES);
    int size = size(shell, options);
    int address = shell.address(options.operand(0));
    MonitorMemory memory = shell.machine().memory();
    Pager pager = shell.pager();
    if (options.operands().size() == 1) {
      for (; ; address += ROW_BYTES) {
        pager.println(row(memory, address, size));
      }
    }
    for (int rows = shell.address(options.operand(1)); rows > 0; rows--, address += ROW_BYTES) {
      shell.print(row(memory, address, size) + "\n");
    }
  }

  static String row(MonitorMemory memory, int address, int size) {
    boolean bigEndian = memory.order().equals(ByteOrder.BIG_ENDIAN);
    StringBuilder numbers = new StringBuilder("%08x  ".formatted(address));
    StringBuilder characters = new StringBuilder("  ");
    for (int i = 0; i < ROW_BYTES; i++) {
      long value = memory.load(address + i, 1);
      characters.append(value >= ' ' && value <= '~' ? (char) value : '.');
      long shown = memory.load(address + (bigEndian ? i : i ^ (size - 1)), 1);
      numbers.append(i == ROW_BYTES / 2 ? " " : "").append("%02x".formatted(shown));
      numbers.append((i + 1) % size == 0 ? " " : "");
    }
    return numbers.append(characters).toString();
  }

  private static void modify(Shell shell, List<String> words) {
    Options options = Options.parse(words, SIZES);
    int size = size(shell, options);
    int address = shell.address(options.operand(0));
    MonitorMemory memory = shell.machine().memory();
    if (options.operands().size() == 1) {
      modifyInteractively(shell, aligned(address, size), size);
    }
    for (int i = 1; i < options.operands().size(); i++) {
      if (options.operand(i).equals("-s")) {
        for (byte character : options.operand(++i).getBytes(ISO_8859_1)) {
          memory.store(address++, 1, character);
        }
      } else {
        memory.store(aligned(address, size), size, shell.evaluate(options.operand(i)));
        address += size;
      }
    }
  }

  private static void modifyInteractively(Shell shell, int first, int size) {
    MonitorMemory memory = shell.machine().memory();
    for (int address = first; ; ) {
      String value = HexFormat.of().toHexDigits(memory.load(address, size), 2 * size);
      shell.print("%08x %s ".formatted(address, value));
      String answer = LineEditor.read(shell.machine().console()).strip();
      switch (answer) {
        case "." -> {
          return;
        }
        case "" -> address += size;
        case "^", "-" -> address -= size;
        case "=" -> {}
        default -> {
          memory.store(address, size, shell.evaluate(answer));
          address += size;
        }
      }
    }
  }

  /** The monitor's default {@code brkcmd} uses this. It has no disassembler here. */
  private static void list(Shell shell, List<String> words) {
    List<String> operands = Options.parse(words, "r").operands();
    int address = shell.address(operands.isEmpty() ? "." : operands.get(0));
    int count = operands.size() < 2 ? 10 : shell.address(operands.get(1));
    for (; count > 0; count--, address += Integer.BYTES) {
      shell.print("%08x %08x\n".formatted(address, shell.machine().memory().word(address)));
    }
  }

  private static void flush(Shell shell, List<String> words) {
    Options options = Options.parse(words, "di");
    if (options.has('i') || !options.has('d')) {
      shell.machine().memory().flushCache();
    } else {
      shell.machine().memory().flushDataCache();
    }
  }

  private static int aligned(int address, int size) {
    if (address % size != 0) {
      throw CommandFailure.failure("%08x: unaligned address".formatted(address));
    }
    return address;
  }

  private static int size(Shell shell, Options options) {
    if (options.flags().size() > 1) {
      throw CommandFailure.usage("multiple data types specified");
    }
    char usual = Character.toLowerCase(shell.variables().get("datasz").charAt(1));
    return 1 << SIZES.indexOf(options.flags().keySet().stream().findAny().orElse(usual));
  }
}
