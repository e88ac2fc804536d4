package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.program.MonitorMemory;
import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.TerminalMode;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;

/** {@code dump}: sends memory to the host as S3 records, reading it a byte at a time. */
public final class DumpCommand {
  public static final Command DUMP =
      new Command("dump", "[-B] adr siz [port]", "dump memory to hostport", 2, 5, DumpCommand::run);

  private static final int RECORD_BYTES = 32;

  private DumpCommand() {}

  private static void run(Shell shell, List<String> words) {
    Options options = Options.parse(words, "Bh:");
    Variables variables = shell.variables();
    int address = shell.address(options.operand(0));
    long left = Integer.toUnsignedLong(shell.address(options.operand(1)));
    String port = options.operands().size() > 2 ? options.operand(2) : variables.get("hostport");
    Terminal host = shell.open(options.value('h').orElse(port));
    if (options.has('B')) {
      throw CommandFailure.failure("can't dump binary to tty");
    }
    host.flushAndSetMode(host.mode().without(TerminalMode.Flag.LF_TO_CRLF));
    String end = variables.is("ulcr", "cr") ? "\r" : variables.is("ulcr", "lf") ? "\n" : "\r\n";
    for (; left > 0; left -= RECORD_BYTES, address += RECORD_BYTES) {
      host.print(
          record(shell.machine().memory(), address, (int) Math.min(left, RECORD_BYTES)) + end);
    }
    host.print("S70500000000FA" + end + variables.get("uleof"));
  }

  private static String record(MonitorMemory memory, int address, int count) {
    ByteBuffer bytes = ByteBuffer.allocate(count + 6).put((byte) (count + 5)).putInt(address);
    for (int i = 0; i < count; i++) {
      bytes.put((byte) memory.load(address + i, 1));
    }
    int sum = 0;
    for (int i = 0; i < bytes.position(); i++) {
      sum += bytes.get(i);
    }
    return "S3" + HexFormat.of().withUpperCase().formatHex(bytes.put((byte) ~sum).array());
  }
}
