package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.download.BinaryDownload;
import io.mipsbridge.simulator.download.Ending;
import io.mipsbridge.simulator.download.Handshake;
import io.mipsbridge.simulator.download.LineDownload;
import io.mipsbridge.simulator.download.LineSource;
import io.mipsbridge.simulator.download.SerialLines;
import io.mipsbridge.simulator.download.TftpFile;
import io.mipsbridge.simulator.download.UdpLines;
import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.terminal.Terminal;
import java.util.List;

/** {@code load} in its two kinds, and {@code initEther}. */
public final class LoadCommands {
  private static final String USAGE = "[-bes][-h port] [port|udp|host:file]";
  private static final String HELP = "load memory from hostport";

  public static final Command BINARY_LOAD =
      new Command("load", "[-bs] port", HELP, 1, 3, LoadCommands::loadBinary);
  public static final Command INIT_ETHER =
      new Command(
          "initEther",
          "",
          "start the network",
          0,
          0,
          (shell, words) -> shell.setEthernetFresh(true));

  private LoadCommands() {}

  /** The load of text lines. Where it needs {@code initEther}, each TFTP transfer needs one. */
  public static Command lineLoad(boolean needsInitEther, Ending... endings) {
    List<Ending> order = List.of(endings);
    return new Command(
        "load", USAGE, HELP, 0, 15, (shell, words) -> load(shell, words, needsInitEther, order));
  }

  private static void loadBinary(Shell shell, List<String> words) {
    BinaryDownload.run(shell.machine(), shell.open(Options.parse(words, "bs").operand(0)));
  }

  private static void load(
      Shell shell, List<String> words, boolean needsInitEther, List<Ending> endings) {
    Options options = Options.parse(words, "besh:");
    if (options.operands().size() > 1) {
      throw CommandFailure.usage("");
    }
    Variables variables = shell.variables();
    Machine machine = shell.machine();
    String name =
        options
            .value('h')
            .or(() -> options.operands().stream().findAny())
            .orElse(variables.get("hostport"));
    machine.breakpoints().removeIf(entry -> entry.isWatchpoint() || !options.has('b'));
    if (!options.has('e')) {
      machine.forgetProgramsHandlers();
    }
    String announcement = "Downloading from " + name + ", ^C to abort\n";
    Handshake handshake =
        new Handshake(
            variables.is("dlproto", "EtxAck"),
            variables.is("dlproto", "XonXoff"),
            variables.is("dlecho", "lfeed"));
    LineSource source;
    if (name.contains(":")) {
      source = fetch(shell, name, needsInitEther);
      handshake = Handshake.NONE;
      shell.print(announcement);
    } else if (name.equals("udp")) {
      source = new UdpLines(machine);
      shell.print(announcement);
    } else {
      Terminal host = shell.open(name);
      shell.print(announcement);
      source = new SerialLines(host, variables.is("dlecho", "on"));
    }
    if (!new LineDownload(machine, source, handshake).run(endings)) {
      throw CommandFailure.failure("");
    }
  }

  private static LineSource fetch(Shell shell, String name, boolean needsInitEther) {
    boolean ready = shell.setEthernetFresh(false) || !needsInitEther;
    shell.machine().terminals().release();
    LineSource file = ready ? TftpFile.open(name, shell.machine().hardware()) : null;
    if (file == null) {
      throw CommandFailure.failure("can't open " + name);
    }
    return file;
  }
}
