package io.mipsbridge.monitor;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Saves the registers that entering debug mode resets, and puts them back afterwards. */
final class CarriedRegisters implements Modes.Luggage {
  private static final List<Integer> RESET_ON_ENTRY =
      BoardRegisters.RESET_AT_THE_PROMPT.stream().map(Register::number).toList();

  private final RegisterRequests requests;
  private final boolean needed;
  private final Map<Integer, Long> saved = new TreeMap<>();

  CarriedRegisters(RegisterRequests requests, boolean needed) {
    this.requests = requests;
    this.needed = needed;
  }

  /** Whether a trip to the prompt can be made without losing anything. */
  boolean canTravel() {
    beforeLeaving();
    return saved.values().stream().allMatch(requests::canWrite);
  }

  /** A register was read or written. */
  void learn(int number, long value) {
    if (needed && RESET_ON_ENTRY.contains(number)) {
      saved.put(number, value);
    }
  }

  /** The program is about to change them, or they are gone. */
  void forget() {
    saved.clear();
  }

  /** The program did not run after all. */
  void remember(Map<Integer, Long> earlier) {
    saved.putAll(earlier);
  }

  // Entering debug mode leaves the pc alone; only downloads change it.
  @Override
  public boolean isPacked() {
    return !needed
        || RESET_ON_ENTRY.stream()
            .filter(number -> number != Register.PC.number())
            .allMatch(number -> saved.containsKey(number) && requests.canWrite(saved.get(number)));
  }

  Map<Integer, Long> saved() {
    return Map.copyOf(saved);
  }

  /**
   * Undoes this connection's first entry, if the board is where the last connection left it.
   * Returns whether the registers are the program's.
   */
  boolean adopt(Map<Integer, Long> earlier, boolean pcWasLost) {
    Long pc = earlier.get(Register.PC.number());
    if (!needed
        || pc == null
        || !(pcWasLost || requests.asHeld(pc) == requests.read(Register.PC.number()))) {
      return !needed;
    }
    earlier.forEach((number, value) -> saved.put(number, requests.asHeld(value)));
    boolean whole = saved.values().stream().allMatch(requests::canWrite);
    afterEntering();
    return whole;
  }

  @Override
  public void beforeLeaving() {
    for (int number : RESET_ON_ENTRY) {
      if (needed && !saved.containsKey(number)) {
        learn(number, number == Register.FCSR.number() ? fcsr() : requests.read(number));
      }
    }
  }

  // Its upper half means nothing, and must not make it look unwritable.
  private long fcsr() {
    return (int) requests.read(Register.FCSR.number());
  }

  @Override
  public void afterEntering() {
    saved.values().removeIf(value -> !requests.canWrite(value));
    Map.copyOf(saved).entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(entry -> requests.write(entry.getKey(), entry.getValue()));
  }
}
