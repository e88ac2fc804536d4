package io.mipsbridge.it.property;

import static io.mipsbridge.it.property.Dialogue.hex;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Commands that only show something. Each value that they show is compared with the truth. */
final class Looks {
  private static final List<String> GLOBALS =
      List.of("ticks", "current", "last", "shared", "syscalls", "knob", "rounds", "slots", "added");
  private static final List<String> LOCALS =
      List.of("id", "x", "a", "i", "spare", "flag", "beat", "round");
  private static final Pattern HEX = Pattern.compile("0x\\p{XDigit}+");
  private static final Pattern SECTION =
      Pattern.compile("Section (\\S+), range (\\S+) -- (\\S+): (matched|MIS-MATCHED)");

  private final Dialogue gdb;
  private final Truth truth;
  private final Setup setup;
  private final Dice dice;
  private long comparisons;

  Looks(Dialogue gdb, Truth truth, Setup setup, Dice dice) {
    this.gdb = gdb;
    this.truth = truth;
    this.setup = setup;
    this.dice = dice;
  }

  long comparisons() {
    return comparisons;
  }

  /** Only a few, so that the bridge's cache is met in every state between empty and full. */
  void takeSome() {
    Map<String, Long> registers = truth.registers();
    int[] data = truth.data();
    register("pc");
    for (int left = dice.below(5); left > 0; left--) {
      takeOne();
    }
    assertThat(truth.registers()).as("the registers after a look").isEqualTo(registers);
    assertThat(truth.data()).as("the data after a look").isEqualTo(data);
  }

  private void takeOne() {
    switch (dice.below(16)) {
      case 0 -> allRegisters();
      case 1, 2 -> register("sr");
      case 3 -> register(dice.pick(Truth.GENERAL_REGISTERS));
      case 4, 5 -> global(dice.pick(GLOBALS));
      case 6, 7 -> locals();
      case 8 -> examine((int) truth.register("sp"), 16, 4);
      case 9 -> examine(truth.address("ticks") - dice.below(8) * 2, 8, dice.between(1, 2));
      case 10 -> examine(Truth.VECTORS + 0x180, 4, 4);
      case 11 -> disassemble(truth.pc(), 6);
      case 12 -> backtrace();
      case 13 -> handlersCounter();
      default -> changingCode();
    }
  }

  void changingCode() {
    if (dice.oneIn(2)) {
      examine(truth.address("overlay"), RandomProgram.OVERLAY_WORDS + 6, 4);
    } else {
      disassemble(truth.address("overlay"), RandomProgram.OVERLAY_WORDS + 6);
    }
    examine(truth.address("board_init"), Truth.BUFFER_WORDS, 4);
  }

  void register(String name) {
    compareRegister(name, gdb.run("output/x $" + name).strip());
  }

  // Rows of names and rows of values take turns.
  private void allRegisters() {
    List<String> rows = gdb.run("info registers").lines().toList();
    int compared = 0;
    for (int row = 0; row + 1 < rows.size(); row += 2) {
      String[] names = rows.get(row).strip().split("\\s+");
      String[] values = rows.get(row + 1).replaceFirst("^ R\\d+", "").strip().split("\\s+");
      for (int i = 0; i < names.length; i++) {
        if (!List.of("fsr", "fir", "fcsr").contains(names[i])) {
          compareRegister(names[i], values[i]);
          compared++;
        }
      }
    }
    assertThat(compared).as("registers listed").isEqualTo(38);
  }

  private void compareRegister(String name, String shown) {
    boolean hidden =
        name.equals("k0")
            || (!setup.showsStatus() && List.of("sr", "status", "bad", "badvaddr").contains(name));
    if (hidden) {
      assertThat(shown).as(name).startsWith("<unav");
    } else {
      // gdb shows an o32 program's registers in 32 bits or in 64, by the command.
      long value = hex(shown);
      long real = truth.register(name);
      compare("register " + name, value, value >>> 32 == 0 ? real & 0xffff_ffffL : real);
    }
  }

  void global(String name) {
    compareWords(name, truth.address(name));
  }

  // The handler counts in a local of each task, so these change on a stack that is not running.
  private void handlersCounter() {
    int task = dice.below(setup.tasks());
    int counter = truth.word(truth.address("beats") + 4 * task);
    if (truth.isRunning() && counter != 0) {
      compareWords("*beats[%d]".formatted(task), counter);
    }
  }

  private void locals() {
    String listed = gdb.run("info args") + gdb.run("info locals");
    for (String name : LOCALS) {
      Matcher shown = Pattern.compile("(?m)^" + name + " = (-?\\d+)$").matcher(listed);
      // A name that is listed twice is shadowed.
      if (shown.find() && listed.lines().filter(row -> row.startsWith(name + " =")).count() == 1) {
        compareLocal(name, Long.parseLong(shown.group(1)) & 0xffff_ffffL);
      }
    }
  }

  // Optimized code also has locals that are computed, and so are nowhere.
  private void compareLocal(String name, long shown) {
    String place = gdb.run("output/x &" + name).strip();
    Matcher register = Pattern.compile("in register \\$(\\w+)").matcher(place);
    if (HEX.matcher(place).matches()) {
      compare("local " + name, shown, truth.load((int) hex(place), 4));
    } else if (register.find()) {
      compare("local " + name, shown, truth.register(register.group(1)) & 0xffff_ffffL);
    }
  }

  private void compareWords(String expression, int address) {
    String shown = gdb.run("with print repeats unlimited -- output/x " + expression);
    List<MatchResult> words = HEX.matcher(shown).results().toList();
    assertThat(words).as(expression).isNotEmpty();
    for (int i = 0; i < words.size(); i++) {
      compare(expression, hex(words.get(i).group()), truth.load(address + 4 * i, 4));
    }
  }

  void examine(int address, int count, int size) {
    String shown = gdb.run("x/%dx%c 0x%x".formatted(count, " bh w".charAt(size), address));
    List<MatchResult> values = HEX.matcher(shown.replaceAll("(?m)^[^:]*:", "")).results().toList();
    assertThat(values).as("values examined").hasSize(count);
    for (int i = 0; i < count; i++) {
      compareMemory(address + size * i, size, hex(values.get(i).group()));
    }
  }

  private void disassemble(int address, int count) {
    String shown = gdb.run("disassemble /r 0x%x,+%d".formatted(address, 4 * count));
    List<MatchResult> rows =
        Pattern.compile(":\t((?:\\p{XDigit}{2} ?){4})").matcher(shown).results().toList();
    assertThat(rows).as("instructions listed").hasSize(count);
    for (int i = 0; i < count; i++) {
      String digits = rows.get(i).group(1).strip();
      int word = (int) hex(digits.replace(" ", ""));
      // Before version 13, gdb lists the bytes in memory's order.
      boolean reversed = digits.contains(" ") && setup.byteOrder() == ByteOrder.LITTLE_ENDIAN;
      compareMemory(
          address + 4 * i, 4, Integer.toUnsignedLong(reversed ? Integer.reverseBytes(word) : word));
    }
  }

  private void compareMemory(int address, int size, long shown) {
    if (!truth.isCode(address)) {
      compare("memory at %x".formatted(address), shown, truth.load(address, size));
    } else if (truth.knows(address)) {
      compare(
          "%s at %x".formatted(truth.programWrites(address) ? "changing code" : "code", address),
          shown,
          Integer.toUnsignedLong(truth.programsWord(address)));
    }
  }

  private void backtrace() {
    if (truth.isRunning()) {
      String frames = gdb.run("backtrace");
      comparisons++;
      assertThat(frames)
          .as("the backtrace of task %d", truth.task())
          .contains(truth.task() == 0 ? " main ()" : " second_task ()");
    }
  }

  void compareSections() {
    List<MatchResult> sections = SECTION.matcher(gdb.run("compare-sections")).results().toList();
    assertThat(sections).as("sections compared").hasSize(3);
    for (MatchResult section : sections) {
      int[] words =
          Truth.addresses((int) hex(section.group(2)), (int) hex(section.group(3))).toArray();
      if (Arrays.stream(words).allMatch(truth::knows)) {
        boolean same =
            Arrays.stream(words).allMatch(at -> truth.programsWord(at) == truth.fileWord(at));
        comparisons++;
        assertThat(section.group(4))
            .as(section.group(1))
            .isEqualTo(same ? "matched" : "MIS-MATCHED");
      }
    }
  }

  void compare(String what, long shown, long real) {
    comparisons++;
    if (shown != real) {
      throw new AssertionError("gdb shows %s as %x, but it is %x".formatted(what, shown, real));
    }
  }
}
