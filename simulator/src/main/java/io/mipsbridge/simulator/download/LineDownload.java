package io.mipsbridge.simulator.download;

import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.SavedRegisters;
import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.Terminals;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One download of text lines, in the format that its first line has. */
public final class LineDownload {
  private final Machine machine;
  private final LineSource source;
  private final Handshake handshake;
  private final LoadTarget target;
  private final Map<BadRecord.Kind, Integer> errors = new TreeMap<>();
  private @Nullable LineFormat format;
  private int total;

  public LineDownload(Machine machine, LineSource source, Handshake handshake) {
    this.machine = machine;
    this.source = source;
    this.handshake = handshake;
    this.target = new LoadTarget(machine.memory());
  }

  /** Returns whether all went well. Only then is the pc set. */
  public boolean run(List<Ending> endings) {
    boolean interrupted = false;
    try {
      loadLines();
    } catch (Terminals.Interrupt e) {
      interrupted = true;
    }
    if (interrupted || !errors.isEmpty()) {
      handshake.afterLine(source, errors.isEmpty());
      source.close();
      reportErrors(interrupted);
      return false;
    }
    int entry = target.entry().orElse(0);
    machine.memory().flushCache();
    machine.registers().set(SavedRegisters.PC, entry);
    endings.forEach(ending -> say(ending, entry));
    source.close();
    return true;
  }

  private void loadLines() {
    for (String line = source.readLine(); line != null; line = source.readLine()) {
      handshake.beforeLine(source);
      try {
        load(trim(line));
      } catch (BadRecord e) {
        errors.merge(e.kind, 1, Integer::sum);
        if (handshake.acknowledges() || format == null) {
          return;
        }
      }
      if (target.entry().isPresent()) {
        return;
      }
      handshake.afterLine(source, true);
    }
  }

  private void load(String line) throws BadRecord {
    if (line.isEmpty()) {
      return;
    }
    if (format == null) {
      format =
          switch (line.charAt(0)) {
            case '/' -> new FastFormat(machine, target);
            case 'S' -> new TextSRecords(target);
            default -> throw new BadRecord(BadRecord.Kind.CHARACTER);
          };
    }
    int before = target.bytesStored();
    format.load(line);
    total += target.bytesStored() - before;
  }

  private static String trim(String line) {
    int end = line.length();
    while (end > 0 && " \t\n\r\3".indexOf(line.charAt(end - 1)) >= 0) {
      end--;
    }
    return line.substring(0, end);
  }

  private void say(Ending ending, int entry) {
    Terminal console = machine.console();
    switch (ending) {
      case ACKNOWLEDGEMENT -> handshake.afterLine(source, true);
      case TOTAL -> console.print("\ntotal = 0x%x bytes\n".formatted(total));
      case ENTRY_ADDRESS_EQUALS -> console.print("Entry Address  = %08x\n".formatted(entry));
      case ENTRY_ADDRESS_IS -> console.print("Entry address is %08x\n".formatted(entry));
    }
  }

  private void reportErrors(boolean interrupted) {
    Terminal console = machine.console();
    int count = errors.values().stream().mapToInt(Integer::intValue).sum();
    console.print(
        "\n%d error%s%s\n"
            .formatted(count, count == 1 ? "" : "s", interrupted ? " (interrupted)" : ""));
    errors.forEach((kind, times) -> console.print("   %3d %s\n".formatted(times, kind.words)));
    console.print("total = 0x%x bytes\n".formatted(total));
  }
}
