package io.mipsbridge.target.helper;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Neither QEMU nor the simulator has the R3000's hazards, so the code is searched for them. */
class HelperSourceTest {
  private static final int MULTU = 0x19;

  @ParameterizedTest
  @ValueSource(strings = {"-EB", "-EL"})
  void theShippedWordsAreWhatTheSourceAssemblesTo(String order, @TempDir Path folder)
      throws Exception {
    Tool.run(folder, "sh", Path.of("src/main/mips/build").toAbsolutePath().toString(), ".", order);

    for (int bits : List.of(32, 64)) {
      String[] built =
          Files.readString(folder.resolve("helper-" + bits + ".hex")).strip().split("\\s+", -1);
      assertThat(HelperCode.shippedWords(bits))
          .as("run server/src/main/mips/build")
          .containsExactly(Arrays.stream(built).mapToInt(HexFormat::fromHexDigits).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void noInstructionComesTooSoonAfterALoadOrAMoveFromHiOrLo(int bits) {
    assertThat(hazards(code(bits))).isEmpty();
  }

  @Test
  void theSearchFindsHazards() {
    int loadT0 = 0x8f88_0000;
    int useT0 = 0x0100_4825;
    int branch = 0x1000_0004;
    int moveFromLo = 0x0000_4012;
    int multiply = 0x0109_0019;

    assertThat(hazards(new int[] {loadT0, useT0, 0, 0})).containsExactly(0);
    assertThat(hazards(new int[] {branch, loadT0, 0, 0})).containsExactly(1);
    assertThat(hazards(new int[] {moveFromLo, 0, multiply, 0})).containsExactly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void noJumpHasAnAbsoluteTarget(int bits) {
    assertThat(Arrays.stream(code(bits)).map(word -> word >>> 26))
        .isNotEmpty()
        .doesNotContain(2, 3);
  }

  private static int[] code(int bits) {
    int[] words = HelperCode.shippedWords(bits);
    return Arrays.copyOfRange(words, HelperCode.Mark.values().length, words.length);
  }

  private static List<Integer> hazards(int[] code) {
    return IntStream.range(0, code.length - 2).filter(at -> isHazard(code, at)).boxed().toList();
  }

  private static boolean isHazard(int[] code, int at) {
    int opcode = code[at] >>> 26;
    if ((opcode >= 0x20 && opcode <= 0x26) || opcode == 0x37 || opcode == 0x10) {
      // What follows a delay slot is anybody's guess.
      return (at > 0 && isBranch(code[at - 1])) || reads(code[at + 1], (code[at] >>> 16) & 31);
    }
    boolean fromHiOrLo = (code[at] & 0xffff_07fd) == 0x10;
    return fromHiOrLo && (writesHiOrLo(code[at + 1]) || writesHiOrLo(code[at + 2]));
  }

  private static boolean isBranch(int word) {
    int opcode = word >>> 26;
    return opcode == 0 ? (word & 0x3e) == 8 : opcode < 8;
  }

  private static boolean reads(int word, int register) {
    int opcode = word >>> 26;
    boolean readsRt = opcode == 0 || opcode == 4 || opcode == 5 || (opcode & 0x28) == 0x28;
    return ((word >>> 21) & 31) == register || (readsRt && ((word >>> 16) & 31) == register);
  }

  private static boolean writesHiOrLo(int word) {
    return word >>> 26 == 0 && ((word & 0x3c) == (MULTU & 0x3c) || (word & 0x3d) == 0x11);
  }
}
