package io.mipsbridge.it.property;

import static java.util.stream.Collectors.joining;

import io.mipsbridge.it.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A C program around {@code kernel.h}. Each statement is also worked out here, so the results that
 * the program checks come from no run of it.
 */
final class RandomProgram {
  static final String FILE = "random.c";
  static final int FUNCTIONS = 4;
  static final int OVERLAY_WORDS = 12;

  /** Every call of an overlay runs this many words from its start, none in a delay slot. */
  static final int OVERLAY_STRAIGHT_WORDS = 5;

  private static final int INPUTS = 4;
  private static final int OVERLAYS = 3;
  private static final int ROUNDS = 60;

  private final Dice dice;
  private final List<String> lines = new ArrayList<>();
  private final List<Integer> sharedLines = new ArrayList<>();
  private final List<IntUnaryOperator> functions = new ArrayList<>();
  private final Path elf;

  RandomProgram(Setup setup, Dice dice) {
    this.dice = dice;
    line("#define PERIOD %d", dice.between(700, 3000));
    line("#define TASKS %d", setup.tasks());
    line("#define ROUNDS %d", ROUNDS);
    line("#define ONINTR %d", setup.onintr() ? 1 : 0);
    line("#define LEAVES_TICKING %d", dice.oneIn(2) && setup.showsStatus() ? 1 : 0);
    line("#include \"kernel.h\"");
    IntStream.range(0, FUNCTIONS).forEach(this::function);
    work();
    elf = Programs.fromText(setup.build(), FILE, String.join("\n", lines) + "\n");
  }

  Path elf() {
    return elf;
  }

  /** Lines in the functions that both tasks run. */
  List<Integer> sharedLines() {
    return sharedLines;
  }

  /** What {@code f<function>(id, x)} returns. */
  int result(int function, int x) {
    return functions.get(function).applyAsInt(x);
  }

  private void function(int number) {
    line("FUNCTION unsigned f%d(unsigned id, unsigned x)", number);
    line("{");
    int first = lines.size() + 1;
    line("  volatile unsigned spare = x;");
    line("  unsigned a = x;");
    line("  entries[%d][id]++;", number);
    line("  last++;");
    IntUnaryOperator body = IntUnaryOperator.identity();
    int statements = dice.between(4, 7);
    int callAt = number == 0 ? -1 : dice.below(statements);
    for (int i = 0; i < statements; i++) {
      body = body.andThen(i == callAt ? call(number - 1) : statement());
    }
    boolean tailCall = number > 0 && dice.oneIn(3);
    line(tailCall ? "  return f0(id, a);" : "  return a;");
    IntStream.rangeClosed(first, lines.size()).forEach(sharedLines::add);
    line("}");
    functions.add(tailCall ? body.andThen(functions.get(0)) : body);
  }

  private IntUnaryOperator call(int callee) {
    line("  a += f%d(id, a ^ %d);", callee, callee);
    return a -> a + result(callee, a ^ callee);
  }

  /** Writes a statement, and returns what it does to {@code a}. */
  private IntUnaryOperator statement() {
    int k = dice.between(3, 30_000);
    int count = dice.between(2, 5);
    switch (dice.below(9)) {
      case 0 -> {
        line("  for (unsigned i = 0; i < %d + (a & 1); i++) a = a * 6 + (a & 1) + 2 * i;", count);
        return a -> loop(a, count + (a & 1), (value, i) -> value * 6 + (value & 1) + 2 * i);
      }
      case 1 -> {
        line("  for (unsigned i = 0; i < 4; i++) {");
        line("    slots[id][i] = a + i;");
        line("    a ^= slots[id][i] >> %d;", count);
        line("  }");
        return a -> loop(a, 4, (value, i) -> value ^ ((value + i) >>> count));
      }
      case 2 -> {
        line("  if (a & %d)", 1 << count);
        line("    a -= %d;", k);
        line("  else");
        line("    a = ~a / %d;", count);
        return a -> (a & (1 << count)) != 0 ? a - k : Integer.divideUnsigned(~a, count);
      }
      case 3 -> {
        line("  { unsigned status = mfc0(12);");
        line("    mtc0(12, status & ~1);");
        line("    unsigned before = ticks;");
        line("    a += %d;", k);
        line("    check(ticks == before && !(mfc0(12) & 1));");
        line("    mtc0(12, status); }");
        return a -> a + k;
      }
      case 4, 5 -> {
        line(
            dice.pick(
                List.of(
                    "  await_tick(id);",
                    "  syscall();",
                    "  if (id != DEBUGGER) wait();",
                    "  pmon_write(1, \"\", 0);",
                    "  __sync_fetch_and_add(&shared, 1); added[id]++;",
                    "  check(id == DEBUGGER || (id == current && (mfc0(12) & 1)));")));
        return a -> a;
      }
      default -> {
        line("  a = a * %du + (a >> %d);", k, count);
        return a -> a * k + (a >>> count);
      }
    }
  }

  private static int loop(int start, int count, IntBinaryOperator body) {
    return IntStream.range(0, count).reduce(start, body);
  }

  private void work() {
    List<Integer> inputs = IntStream.generate(dice::word).limit(INPUTS).boxed().toList();
    line("const unsigned inputs[] = %s;", array(inputs));
    line(
        "const unsigned results[] = %s;",
        array(inputs.stream().map(x -> result(FUNCTIONS - 1, x)).toList()));
    List<Integer> overlayResults = new ArrayList<>();
    line("const unsigned overlays[][OVERLAY_WORDS] = {");
    for (int i = 0; i < OVERLAYS; i++) {
      overlayResults.add(overlay(inputs.get(i)));
    }
    line("};");
    line("const unsigned overlay_results[] = %s;", array(overlayResults));
    line("FUNCTION void work(unsigned id, unsigned round)");
    line("{");
    line("  unsigned a = f%d(id, inputs[round %% %d]);", FUNCTIONS - 1, INPUTS);
    line("  check(a == results[round %% %d]);", INPUTS);
    line("  if (id == 0) {");
    line("    unsigned x = round %% %d;", OVERLAYS);
    line("    check(run_overlay(overlays[x], inputs[x]) == overlay_results[x]);");
    line("    change_code(round);");
    line("  }");
    line("}");
  }

  /** Writes an overlay's words, and returns its result. Each has its branch in another place. */
  private int overlay(int input) {
    List<Integer> words = new ArrayList<>(List.of(0x00801021)); // move v0,a0
    int branchAt = dice.between(OVERLAY_STRAIGHT_WORDS, OVERLAY_WORDS - 5);
    int result = input;
    while (words.size() < OVERLAY_WORDS - 2) {
      int k = dice.below(0x8000);
      if (words.size() == branchAt) {
        words.addAll(List.of(0x04410002, 0, 0x24420000 | k)); // bgez v0,+2; nop; addiu v0,k
        result += result < 0 ? k : 0;
      } else if (dice.oneIn(2)) {
        words.add(0x38420000 | k); // xori v0,k
        result ^= k;
      } else {
        words.add(0x24420000 | k); // addiu v0,k
        result += k;
      }
    }
    words.addAll(List.of(0x03e00008, 0)); // jr ra; nop
    line("  %s,", array(words));
    return result;
  }

  private static String array(List<Integer> words) {
    return words.stream().map("0x%x"::formatted).collect(joining(", ", "{", "}"));
  }

  private void line(String text) {
    lines.add(text);
  }

  private void line(String format, Object... values) {
    lines.add(format.formatted(values));
  }
}
