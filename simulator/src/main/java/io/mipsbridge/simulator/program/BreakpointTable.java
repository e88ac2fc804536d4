package io.mipsbridge.simulator.program;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The numbered breakpoints and watchpoints, and the break instructions planted for a run. */
public final class BreakpointTable {
  public static final int CAPACITY = 64;

  private static final int BREAK = 0x0000_000d;

  private final MonitorMemory memory;
  private final RunRules rules;
  private final Map<Integer, Breakpoint> entries = new TreeMap<>();

  /** By number, what the last planting replaced. It outlives the entry that it belongs to. */
  private final int[] replaced = new int[CAPACITY];

  /** By address, what the breakpoints of one step or run replaced. */
  private final Map<Integer, Integer> temporary = new LinkedHashMap<>();

  private boolean planted;

  BreakpointTable(MonitorMemory memory, RunRules rules) {
    this.memory = memory;
    this.rules = rules;
  }

  public Map<Integer, Breakpoint> entries() {
    return new TreeMap<>(entries);
  }

  public List<Breakpoint> watchpoints() {
    return entries.values().stream().filter(Breakpoint::isWatchpoint).toList();
  }

  /** Returns the lowest free number, which the breakpoint now has, or nothing if there is none. */
  public OptionalInt add(Breakpoint breakpoint) {
    OptionalInt free =
        IntStream.range(0, CAPACITY).filter(n -> !entries.containsKey(n)).findFirst();
    free.ifPresent(number -> entries.put(number, breakpoint));
    return free;
  }

  public boolean remove(int number) {
    return entries.remove(number) != null;
  }

  public boolean removeIf(Predicate<Breakpoint> unwanted) {
    return entries.values().removeIf(unwanted);
  }

  public void clear() {
    entries.clear();
  }

  public OptionalInt numberAt(int address) {
    return entries.entrySet().stream()
        .filter(entry -> !entry.getValue().isWatchpoint() && entry.getValue().address() == address)
        .mapToInt(Map.Entry::getKey)
        .findFirst();
  }

  void plantForStep(List<Integer> addresses) {
    temporary.clear();
    addresses.forEach(address -> temporary.put(address, plant(address)));
  }

  void plantForRun(OptionalInt until) {
    planted = true;
    entries.forEach(
        (number, entry) -> {
          if (!entry.isWatchpoint()) {
            replaced[number] = plant(entry.address());
          }
        });
    if (until.isPresent() && numberAt(until.getAsInt()).isEmpty()) {
      temporary.put(until.getAsInt(), plant(until.getAsInt()));
    }
  }

  /**
   * Puts back what break instructions replaced. A monitor that does not track them takes any break
   * at an entry's address for that entry's, even the one that a step has just planted there, and
   * then writes what the entry's number replaced last time, or zero.
   */
  public void lift() {
    if (planted || !rules.tracksBreakpoints()) {
      entries.forEach(
          (number, entry) -> {
            if (!entry.isWatchpoint()) {
              restore(entry.address(), replaced[number]);
            }
          });
    }
    planted = false;
    liftTemporary();
  }

  void liftTemporary() {
    temporary.forEach(this::restore);
    temporary.clear();
  }

  private int plant(int address) {
    if (rules.guardsMemory() && !memory.answers(address, Integer.BYTES)) {
      return 0;
    }
    int original = memory.word(address);
    memory.store(address, Integer.BYTES, BREAK);
    return original;
  }

  private void restore(int address, int original) {
    if (memory.answers(address, Integer.BYTES) && memory.word(address) == BREAK) {
      memory.store(address, Integer.BYTES, original);
    }
  }
}
