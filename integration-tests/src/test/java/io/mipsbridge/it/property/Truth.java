package io.mipsbridge.it.property;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.it.Child;
import io.mipsbridge.it.Unchecked;
import io.mipsbridge.simulator.ProgramState;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** What is so, by the simulator's state and the program's file. Nothing here asks the bridge. */
final class Truth {
  static final int VECTORS = 0x8000_0000;
  static final int VECTOR_WORDS = 128;
  static final int BUFFER_WORDS = 6;
  static final List<String> GENERAL_REGISTERS =
      List.of(
          ("zero at v0 v1 a0 a1 a2 a3 t0 t1 t2 t3 t4 t5 t6 t7"
                  + " s0 s1 s2 s3 s4 s5 s6 s7 t8 t9 k0 k1 gp sp s8 ra")
              .split(" "));

  private static final int RUNNING = 2;

  private final ProgramState state;
  private final Map<String, Integer> symbols = new HashMap<>();
  private final int endOfCode;
  private final ByteBuffer file;
  private final Map<Integer, Integer> patches = new HashMap<>();

  Truth(ProgramState state, Setup setup, Path elf, Path folder) {
    this.state = state;
    Child.outputOf(new ProcessBuilder("mips-linux-gnu-nm", elf.toString()))
        .lines()
        .map(line -> line.split(" "))
        .forEach(row -> symbols.put(row[2], (int) Long.parseUnsignedLong(row[0], 16)));
    endOfCode =
        Child.outputOf(new ProcessBuilder("mips-linux-gnu-size", "-A", elf.toString()))
            .lines()
            .map(line -> line.split(" +"))
            .filter(row -> row[0].equals(".text"))
            .mapToInt(row -> address("_start") + Integer.parseInt(row[1]))
            .sum();
    Path image = folder.resolve("image");
    Child.outputOf(
        new ProcessBuilder("mips-linux-gnu-objcopy", "-Obinary", elf.toString(), image.toString()));
    file = ByteBuffer.wrap(Unchecked.get(() -> Files.readAllBytes(image))).order(setup.byteOrder());
  }

  int address(String symbol) {
    return Objects.requireNonNull(symbols.get(symbol), symbol);
  }

  long load(int address, int size) {
    return state.load(address, size).orElseThrow();
  }

  int word(int address) {
    return (int) load(address, 4);
  }

  int variable(String name) {
    return word(address(name));
  }

  /** Whether the program has its vectors and tasks, and has not begun to end. */
  boolean isRunning() {
    return variable("phase") == RUNNING;
  }

  int task() {
    return variable("current");
  }

  int pc() {
    return (int) state.pc();
  }

  long interrupts() {
    return state.interrupts();
  }

  /** By one of gdb's names for it. */
  long register(String name) {
    return switch (name) {
      case "pc" -> state.pc();
      case "sr", "status" -> state.status();
      case "cause" -> state.cause();
      case "bad", "badvaddr" -> state.badVAddr();
      case "hi" -> state.hi();
      case "lo" -> state.lo();
      default -> state.gpr(GENERAL_REGISTERS.indexOf(name));
    };
  }

  /** The registers that the program would go on with. */
  Map<String, Long> registers() {
    Map<String, Long> all = new LinkedHashMap<>();
    GENERAL_REGISTERS.forEach(name -> all.put(name, register(name)));
    List.of("pc", "sr", "hi", "lo").forEach(name -> all.put(name, register(name)));
    all.remove("k0");
    return all;
  }

  /** The program's variables and both its stacks. */
  int[] data() {
    return addresses(endOfCode, address("__stack_top")).map(this::word).toArray();
  }

  int fileWord(int address) {
    return file.getInt(address - address("_start"));
  }

  boolean isCode(int address) {
    return address >= address("_start") && address < endOfCode;
  }

  /** Whether a debugger's break is there, which the bridge may leave until the next run. */
  boolean hasPlantedBreak(int address) {
    return isCode(address)
        && (word(address) & 0xfc00003f) == 0x0d
        && word(address) != fileWord(address);
  }

  /** The word as the program is meant to see it. */
  int programsWord(int address) {
    return hasPlantedBreak(address) ? unchangedWord(address) : word(address);
  }

  /** False only for a break in code that the program writes, which hides a word not on record. */
  boolean knows(int address) {
    return !(hasPlantedBreak(address) && programWrites(address));
  }

  void gdbHasPatched(int address, int word) {
    patches.put(address, word);
  }

  void gdbHasLoaded() {
    patches.clear();
  }

  void assertCodeAndVectorsAreIntact(boolean breaksMayStay) {
    addresses(address("_start"), endOfCode)
        .filter(
            at ->
                hasPlantedBreak(at)
                    ? !breaksMayStay
                    : !programWrites(at) && word(at) != unchangedWord(at))
        .findFirst()
        .ifPresent(
            at -> {
              throw new AssertionError("the code at %x has become %08x".formatted(at, word(at)));
            });
    if (isRunning()) {
      assertThat(words(VECTORS, VECTOR_WORDS))
          .as("the exception vectors")
          .isEqualTo(words(address("vectors_left"), VECTOR_WORDS));
    }
  }

  static IntStream addresses(int start, int end) {
    return IntStream.iterate(start, at -> at < end, at -> at + 4);
  }

  private int[] words(int start, int count) {
    return addresses(start, start + 4 * count).map(this::word).toArray();
  }

  private int unchangedWord(int address) {
    return patches.getOrDefault(address, fileWord(address));
  }

  boolean programWrites(int address) {
    return isIn(address, "overlay", RandomProgram.OVERLAY_WORDS)
        || isIn(address, "patched", 1)
        || isIn(address, "board_init", BUFFER_WORDS);
  }

  private boolean isIn(int address, String symbol, int words) {
    return address >= address(symbol) && address < address(symbol) + 4 * words;
  }
}
