package io.mipsbridge.simulator.cpu;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns templates into a seeded assembly program. A template is one line of assembly, in which
 * {@code {a|b}} stands for a case with each alternative, and these for something random:
 *
 * <ul>
 *   <li>{@code <out>}, {@code <fout>}: an integer or floating-point register
 *   <li>{@code <word>}, {@code <any>}, {@code <fcsr>}: a register that holds a 32-bit value, a
 *       value as wide as the CPU, or a setting for FCSR
 *   <li>{@code <single>}, {@code <double>}: a floating-point register that holds such a value
 *   <li>{@code <signed>}, {@code <unsigned>}, {@code <1..8>}: a number
 *   <li>{@code <aligned>}, {@code <unaligned>}: an address in the scratch area at $gp
 * </ul>
 *
 * Templates may use $2 to $4 as they like.
 */
final class InstructionStream {
  private static final Pattern ALTERNATIVES = Pattern.compile("\\{([^}]*)}");
  private static final Pattern PLACEHOLDER = Pattern.compile("<([\\w.]+)>");
  private static final int SCRATCH_SLOTS = 16;

  private final Platform platform;
  private final Random random;
  private final EdgeValues values;
  private final StringBuilder code = new StringBuilder();
  private final List<String> data = new ArrayList<>();
  private int lastRegister;
  private int lastFloatRegister;

  private InstructionStream(Platform platform, long seed) {
    this.platform = platform;
    random = new Random(seed);
    values = new EdgeValues(random);
    for (int slot = 0; slot < SCRATCH_SLOTS; slot++) {
      constant(".dword", random.nextLong());
    }
  }

  static String generate(Platform platform, long seed, int repeats, List<String> files)
      throws IOException {
    List<String> cases = new ArrayList<>();
    for (String file : files) {
      Program.resource(file)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .flatMap(InstructionStream::expand)
          .forEach(template -> cases.addAll(Collections.nCopies(repeats, template)));
    }
    return new InstructionStream(platform, seed).program(cases);
  }

  private static Stream<String> expand(String template) {
    Matcher group = ALTERNATIVES.matcher(template);
    if (!group.find()) {
      return Stream.of(template);
    }
    String head = template.substring(0, group.start());
    String tail = template.substring(group.end());
    return Stream.of(group.group(1).split("\\|", -1)).flatMap(each -> expand(head + each + tail));
  }

  private String program(List<String> cases) {
    Collections.shuffle(cases, random);
    for (String template : cases) {
      String line =
          PLACEHOLDER
              .matcher(template)
              .replaceAll(match -> Matcher.quoteReplacement(operand(match.group(1))));
      code.append(line).append('\n');
    }
    return """
        .set noreorder; .set mips64r2; .set gp=64; .set oddspreg
        .globl main
        main: lui $gp,%%hi(scratch); addiu $gp,%%lo(scratch)
        %s
        j finish; nop
        .data; .balign 8
        scratch: %s
        """
        .formatted(code, String.join("\n.balign 8; ", data));
  }

  private String operand(String kind) {
    return switch (kind) {
      case "out" -> random.nextInt(16) == 0 ? "$0" : register();
      case "word" -> load("lw", register(), ".word", values.integer(32));
      case "any" ->
          platform.is64Bit()
              ? load("ld", register(), ".dword", values.integer(64))
              : operand("word");
      case "fcsr" -> load("lw", register(), ".word", values.fcsr());
      case "fout" -> floatRegister();
      case "single" -> load("lwc1", floatRegister(), ".word", values.floating(8, 23));
      case "double" -> load("ldc1", floatRegister(), ".dword", values.floating(11, 52));
      case "signed" -> Long.toString(values.integer(16));
      case "unsigned" -> Long.toString(values.integer(16) & 0xffff);
      case "aligned" -> 8 * random.nextInt(SCRATCH_SLOTS) + "($gp)";
      case "unaligned" -> random.nextInt(8 * SCRATCH_SLOTS) + "($gp)";
      default -> {
        String[] bounds = kind.split("\\.\\.");
        int low = Integer.decode(bounds[0]);
        yield Integer.toString(low + random.nextInt(Integer.decode(bounds[1]) - low + 1));
      }
    };
  }

  // Registers advance by a few at a time, so that no operand overwrites another of the same case.
  private String register() {
    lastRegister = (lastRegister + 1 + random.nextInt(4)) % 21;
    return "$" + (5 + lastRegister);
  }

  private String floatRegister() {
    int stride = platform.hasWideAbi() ? 1 : 2;
    lastFloatRegister = (lastFloatRegister + stride * (1 + random.nextInt(3))) % 32;
    return "$f" + lastFloatRegister;
  }

  private String load(String instruction, String register, String directive, long value) {
    code.append("%s %s,%s($gp)\n".formatted(instruction, register, constant(directive, value)));
    return register;
  }

  private int constant(String directive, long value) {
    data.add(directive + " " + value);
    return 8 * (data.size() - 1);
  }
}
