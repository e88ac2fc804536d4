package io.mipsbridge.monitor;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.monitor.error.RefusedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The exception vectors in RAM, which a program may have replaced. Where leaving debug mode puts
 * the monitor's own back, or may, this keeps the program's.
 */
public final class BoardVectors {
  // TLB refill; the R3000's general vector, which is the R4000's XTLB refill; the R4000's general.
  private static final List<Long> ALL = List.of(0x8000_0000L, 0x8000_0080L, 0x8000_0180L);
  private static final List<Long> GENERAL = ALL.subList(1, 3);
  private static final int VECTOR_WORDS = 32;
  private static final int JUMP_BY_K0 = 0x0340_0008;

  /** What {@code x} does to a program's vectors. */
  private enum Exit {
    UNKNOWN,
    KEEPS_THEM,
    ERASES_THEM
  }

  private final Modes modes;
  private final MonitorListener listener;
  private final boolean algorithmics;
  private final Map<Long, List<Integer>> monitors = new LinkedHashMap<>();
  private final Map<Long, List<Integer>> saved = new LinkedHashMap<>();
  private Exit exit = Exit.UNKNOWN;
  private final Map<Long, Boolean> isReplaced = new HashMap<>();
  private long knownAsOf = -1;

  /** {@code entry} is the exception entry of Algorithmics PMON, and empty on the other monitors. */
  BoardVectors(Modes modes, OptionalInt entry, MonitorListener listener) {
    this.modes = modes;
    this.listener = listener;
    algorithmics = entry.isPresent();
    for (long vector : ALL) {
      monitors.put(vector, algorithmics ? jumpTo(entry.getAsInt()) : readUpToItsJump(vector));
    }
    if (!algorithmics) {
      noneIsReplaced();
    }
    modes.onRestart(saved::clear);
    modes.beforeExitRequest(this::save);
    modes.carry(
        new Modes.Luggage() {
          @Override
          public void beforeLeaving() {}

          @Override
          public void afterEntering() {
            restore();
          }
        });
  }

  private static List<Integer> jumpTo(int target) {
    return List.of(
        0x3c1a_0000 | (target + 0x8000) >>> 16, 0x275a_0000 | (target & 0xffff), JUMP_BY_K0, 0);
  }

  private List<Integer> readUpToItsJump(long vector) {
    List<Integer> words = new ArrayList<>(read(vector, 2));
    while (words.size() < VECTOR_WORDS
        && !words.equals(List.of(0, 0))
        && !isJump(words.get(words.size() - 2))) {
      words.addAll(read(vector + 4L * words.size(), 1));
    }
    return words;
  }

  private static boolean isJump(int word) {
    return word >>> 26 == 2 || (word & 0xfc1f_ffff) == 8;
  }

  /** Returns whether a break goes straight to the monitor. */
  public boolean areTheMonitors() {
    return replaced(GENERAL).isEmpty()
        && monitors.values().stream().noneMatch(BoardVectors::leadsIntoAProgram);
  }

  // What was found on connecting may be an earlier connection's program's.
  private static boolean leadsIntoAProgram(List<Integer> words) {
    int first = words.get(0);
    Address target =
        new Address(first >>> 26 == 2 ? 0x8000_0000 | (first & 0x03ff_ffff) << 2 : first << 16);
    return (first >>> 26 == 2 || first >>> 16 == 0x3c1a)
        && target.isUnmapped()
        && !target.isMonitorsOwn()
        && target.physical() < 0x1000_0000;
  }

  /** Ends the program's exception handling, as its exit would. */
  public void giveBack() {
    if (algorithmics) {
      modes.leaveByExitRequest();
    } else {
      replaced(ALL).forEach(vector -> write(vector, ofTheMonitor(vector)));
    }
    noneIsReplaced();
  }

  private void noneIsReplaced() {
    ALL.forEach(vector -> isReplaced.put(vector, false));
    knownAsOf = modes.vectorChances();
  }

  /**
   * Runs {@code action} with the monitor's general vector in place, and then puts the program's
   * back.
   *
   * @throws RefusedException if the monitor's own are not known
   */
  public <T> T whileTheMonitors(Supplier<T> action) {
    if (monitors.values().stream().anyMatch(BoardVectors::leadsIntoAProgram)) {
      throw new RefusedException(
          "an earlier program's exception vectors are in place; reset the board");
    }
    Map<Long, List<Integer>> programs = new LinkedHashMap<>();
    try {
      replaced(GENERAL)
          .forEach(vector -> programs.put(vector, write(vector, ofTheMonitor(vector))));
      return action.get();
    } finally {
      programs.forEach(this::write);
    }
  }

  private List<Integer> ofTheMonitor(long vector) {
    return requireNonNull(monitors.get(vector));
  }

  private List<Long> replaced(List<Long> vectors) {
    // That monitor's first word names its ROM; of the others nothing is known.
    int telling = algorithmics ? 1 : 2;
    if (knownAsOf != modes.vectorChances()) {
      isReplaced.clear();
    }
    for (long vector : vectors) {
      if (!isReplaced.containsKey(vector)) {
        isReplaced.put(
            vector, !read(vector, telling).equals(ofTheMonitor(vector).subList(0, telling)));
      }
    }
    knownAsOf = modes.vectorChances();
    return vectors.stream().filter(vector -> isReplaced.getOrDefault(vector, true)).toList();
  }

  private void save() {
    if (algorithmics && exit == Exit.UNKNOWN && modes.vectorChances() > 0) {
      exit = Exit.ERASES_THEM;
      listener.notice(
          "This monitor cannot be taken to its prompt by ^C, so handlers that the program has given to onintr are lost. Its vectors are kept.");
    }
    if (exit != Exit.KEEPS_THEM) {
      replaced(ALL).forEach(vector -> saved.put(vector, read(vector, VECTOR_WORDS)));
    }
  }

  private void restore() {
    for (long vector : List.copyOf(saved.keySet())) {
      List<Integer> words = requireNonNull(saved.get(vector));
      if (exit == Exit.ERASES_THEM || !read(vector, 2).equals(words.subList(0, 2))) {
        write(vector, words);
        if (exit != Exit.ERASES_THEM) {
          listener.notice(
              "This monitor erases the program's exception vectors at each trip to its prompt. The bridge puts them back, but cannot when it disconnects.");
        }
        exit = Exit.ERASES_THEM;
      }
      saved.remove(vector);
      if (saved.isEmpty() && exit == Exit.UNKNOWN) {
        exit = Exit.KEEPS_THEM;
      }
    }
  }

  /** At the prompt for the last time: says so if that has cost the program its vectors. */
  void checkOnLeaving() {
    if (!saved.isEmpty() && exit == Exit.UNKNOWN) {
      modes.debugMode();
      modes.prompt();
    }
    if (!saved.isEmpty()) {
      listener.notice(
          "The monitor has erased the program's exception vectors. Load the program again.");
    }
  }

  private List<Integer> read(long address, int count) {
    return IntStream.range(0, count).mapToObj(i -> word('d', address + 4L * i, 0)).toList();
  }

  /** Returns the words that were there. */
  private List<Integer> write(long address, List<Integer> words) {
    return IntStream.range(0, words.size())
        .mapToObj(i -> word('D', address + 4L * i, words.get(i)))
        .toList();
  }

  private int word(char command, long address, int value) {
    return (int)
        modes
            .request(Request.of(command, address, Request.unsigned(value)))
            .valueOrRefuse("reach its exception vectors");
  }
}
