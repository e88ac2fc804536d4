package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Remains;
import io.mipsbridge.monitor.prompt.Variables;
import io.mipsbridge.target.mips.Instruction;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * What would have to be put right on the board if this connection ended now. The file always holds
 * at least that. It may hold words that have since been restored, which is harmless, so a loop that
 * lifts and plants the same breakpoints never waits for the disk.
 */
final class Journal {
  private final Optional<JournalFile> file;
  private final Map<Address, Integer> words = new HashMap<>();
  private Optional<KeptRegisters> registers;
  private final Map<String, Variables.Change> variables = new HashMap<>();
  private boolean running;
  private JournalFormat.Contents onDisk;

  /** Begins with what the last connection left, be it this process's or a dead one's. */
  Journal(Optional<Path> path, Leftovers leftovers, Consumer<String> notice) {
    file = path.map(given -> new JournalFile(given, notice));
    onDisk = file.map(JournalFile::read).orElse(JournalFormat.Contents.EMPTY);
    words.putAll(onDisk.words());
    words.putAll(leftovers.breakpoints());
    registers = onDisk.registers();
    variables.putAll(leftovers.inMonitor().variables());
    variables.putAll(onDisk.variables());
    running =
        !leftovers.boardWasReset() && (onDisk.running() || leftovers.inMonitor().programRunning());
  }

  /** What a connection that begins or ends now finds, with these registers. */
  Remains remains(Map<Integer, Long> carried) {
    return new Remains(carried, Map.copyOf(variables), running);
  }

  boolean running() {
    return running;
  }

  void variablesAre(Map<String, Variables.Change> changed) {
    if (!variables.equals(changed)) {
      variables.clear();
      variables.putAll(changed);
      save();
    }
  }

  boolean outlivesTheBridge() {
    return file.isPresent();
  }

  /** The program's word at each address that may hold a break of ours. */
  Map<Address, Integer> words() {
    return Map.copyOf(words);
  }

  Optional<KeptRegisters> registers() {
    return registers;
  }

  void aboutToPlant(Map<Address, Integer> originals) {
    originals.forEach(
        (address, original) -> {
          if (!new Instruction(original).isDebuggersBreak()) {
            words.put(address, original);
          }
        });
    if (!onDisk.words().entrySet().containsAll(words.entrySet())) {
      save();
    }
  }

  void restored(Address address) {
    words.remove(address);
  }

  /** What is written there could be a break of the user's own, which has to stay. */
  void aboutToOverwrite(Address start, int length) {
    Predicate<Address> overwritten = address -> address.wordOverlaps(start, length);
    words.keySet().removeIf(overwritten);
    if (onDisk.words().keySet().stream().anyMatch(overwritten)) {
      save();
    }
  }

  /** The program stands still. */
  void keep(Optional<KeptRegisters> kept) {
    note(kept, false);
  }

  /** The program is about to move, on a monitor that would lose registers if it were left so. */
  void aboutToRun() {
    note(Optional.empty(), true);
  }

  private void note(Optional<KeptRegisters> kept, boolean moving) {
    registers = kept;
    running = moving;
    if (!onDisk.registers().equals(kept) || onDisk.running() != moving) {
      save();
    }
  }

  /** Makes the file exact, which removes it if nothing is left to put right. */
  void save() {
    JournalFormat.Contents now =
        new JournalFormat.Contents(words(), registers, Map.copyOf(variables), running);
    if (!now.equals(onDisk)) {
      file.ifPresent(disk -> disk.write(now));
      onDisk = now;
    }
  }
}
