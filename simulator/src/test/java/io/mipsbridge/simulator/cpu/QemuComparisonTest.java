package io.mipsbridge.simulator.cpu;

import static io.mipsbridge.simulator.cpu.Platform.Kind.N32;
import static io.mipsbridge.simulator.cpu.Platform.Kind.N64;
import static io.mipsbridge.simulator.cpu.Platform.Kind.N64_MIPS3;
import static io.mipsbridge.simulator.cpu.Platform.Kind.O32;
import static io.mipsbridge.simulator.cpu.Platform.Kind.O32_ON_64_BITS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The CPU against QEMU. {@code -Dcpu.seed=N} draws other instruction streams. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class QemuComparisonTest {
  private static final long SEED = Long.getLong("cpu.seed", 1);
  private static final Platform BIG_N64 = new Platform(N64, ByteOrder.BIG_ENDIAN);

  @TempDir Path directory;

  static Stream<Platform> platforms() {
    return Platform.inBothOrders(O32, O32_ON_64_BITS, N32, N64);
  }

  /** One of each of QEMU's CPUs. Byte order means little to coprocessor 0. */
  static Stream<Platform> cpus() {
    return Stream.of(
        new Platform(O32, ByteOrder.LITTLE_ENDIAN),
        BIG_N64,
        new Platform(N64_MIPS3, ByteOrder.BIG_ENDIAN));
  }

  static Stream<Arguments> builds() {
    return Platform.inBothOrders(Platform.Kind.values())
        .flatMap(platform -> Stream.of(arguments(platform, "-O0"), arguments(platform, "-O2")));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("builds")
  void compiledIntegerCodeMatchesStepForStep(Platform platform, String level) throws Exception {
    assertThat(compare(compile(platform, "integers.c", level))).isEmpty();
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("builds")
  void compiledFloatingPointCodeMatchesStepForStep(Platform platform, String level)
      throws Exception {
    assertThat(compare(compile(platform, "floats.c", level))).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("platforms")
  void integerInstructionsMatchOnEdgeOperands(Platform platform) throws Exception {
    Set<ExceptionCode> raised =
        compare(stream(platform, 6, List.of("integer.cases", "integer64.cases")));

    assertThat(raised.contains(ExceptionCode.RI)).isEqualTo(!platform.is64Bit());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("platforms")
  void floatingPointInstructionsMatchOnEdgeOperands(Platform platform) throws Exception {
    List<String> files = new ArrayList<>(List.of("float.cases"));
    if (platform.hasWideAbi()) {
      files.add("float64.cases");
    }

    assertThat(compare(stream(platform, 6, files))).doesNotContain(ExceptionCode.RI);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("platforms")
  void exceptionsMatch(Platform platform) throws Exception {
    List<String> files = new ArrayList<>(List.of("exception.cases"));
    if (platform.hasWideAbi()) {
      files.add("address64.cases");
    }

    assertThat(compare(stream(platform, 2, files)))
        .extracting(ExceptionCode::mnemonic)
        .contains(
            "TLBL", "TLBS", "AdEL", "AdES", "DBE", "Sys", "Bp", "RI", "CpU", "Ov", "Tr", "FPE");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cpus")
  void modesInterruptsAndTheTlbMatch(Platform platform) throws Exception {
    List<String> files = new ArrayList<>(List.of("system.cases"));
    if (platform.is64Bit()) {
      files.add("system64.cases");
    }
    if (platform.model() == CpuModel.RELEASE2) {
      files.add("release2.cases");
    }

    assertThat(compare(withHandler(platform, cases(platform, 1, files)), Qemu.Machine.MIPSSIM))
        .extracting(ExceptionCode::mnemonic)
        .contains("Int", "Mod", "TLBL", "TLBS", "AdEL", "CpU");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bfc00200 | put STATUS,BEV; lui $3,0x7000; lw $3,0($3)
          bfc00280 | put STATUS,BEV+UX; lui $3,0x7000; lw $3,0($3)
          bfc00380 | put STATUS,BEV; put $15,0x1000,1; syscall
          bfc00400 | put $12,0x20,1; put CAUSE,IV+0x200; put STATUS,BEV+IE+0x200
          """)
  void bootVectorsMatch(String vector, String code) throws Exception {
    Program program = withHandler(BIG_N64, ".globl main; main: " + code + "; j finish; nop\n");
    try (Lockstep lockstep = new Lockstep(program, Qemu.Machine.MIPSSIM)) {
      lockstep.compareEveryStepUntil(Integer.parseUnsignedInt(vector, 16));

      assertThat(lockstep.exceptions()).hasSize(1);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cpus")
  void theTimerMatchesApartFromItsRate(Platform platform) throws Exception {
    Program program = withHandler(platform, Program.resource("timer.S"));
    try (Lockstep lockstep = new Lockstep(program, Qemu.Machine.MIPSSIM)) {
      lockstep.compareAtTheEnd();

      assertThat(lockstep.exceptions()).containsExactly(ExceptionCode.INT);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cpus")
  void theUartMatches(Platform platform) throws Exception {
    Program program = withHandler(platform, cases(platform, 2, List.of("uart.cases")));
    try (Lockstep lockstep = new Lockstep(program, Qemu.Machine.MIPSSIM)) {
      lockstep.compareEveryStep();
      lockstep.compareSerialOutput();
      System.out.println("Compared with QEMU step for step: " + lockstep.instructions());

      assertThat(lockstep.exceptions()).containsExactly(ExceptionCode.INT);
    }
  }

  @Test
  void millionsOfRoundedResultsAndTheirFlagsMatch() throws Exception {
    Program program = compile(BIG_N64, "float-sweep.c", "-O2", "-DROUNDS=20000");
    try (Lockstep lockstep = new Lockstep(program)) {
      lockstep.compareAtTheEnd();
      assertThat(lockstep.exceptions()).isEmpty();
      System.out.println("Compared with QEMU at the end: " + lockstep.instructions());
    }
  }

  @Test
  void theComparisonNoticesAWrongRegister() throws Exception {
    Program program = assemble(BIG_N64, ".globl main; main: j finish");
    try (Lockstep lockstep = new Lockstep(program)) {
      // The low byte of the first instruction's immediate.
      lockstep.memory()[(int) (Program.START - Program.BASE) + 3] ^= 1;

      assertThatThrownBy(lockstep::compareEveryStep)
          .isInstanceOf(AssertionError.class)
          .hasMessageContainingAll("$2 was 0 and is 24010000, but QEMU has 24000000", "lui");
    }
  }

  @Test
  void theComparisonNoticesAWrongByteOfMemory() throws Exception {
    Program program = assemble(BIG_N64, ".globl main; main: j finish");
    try (Lockstep lockstep = new Lockstep(program)) {
      lockstep.memory()[Program.MEMORY_SIZE - 1] ^= 1;

      assertThatThrownBy(lockstep::compareEveryStep)
          .hasMessage("memory differs at ffffffff8003ffff");
    }
  }

  private Program compile(Platform platform, String name, String... options) throws Exception {
    return Program.compile(platform, directory, name, Program.resource(name), options);
  }

  private Program assemble(Platform platform, String source) throws Exception {
    return Program.compile(platform, directory, "stream.s", source);
  }

  private Program stream(Platform platform, int repeats, List<String> files) throws Exception {
    return assemble(platform, cases(platform, repeats, files));
  }

  private Program withHandler(Platform platform, String source) throws Exception {
    int entries = Core.of(platform.model(), platform.is64Bit()).tlbEntries();
    return Program.compile(
        platform,
        directory,
        "stream.S",
        Program.resource("system.S") + source,
        "-DOWN_HANDLER",
        "-DTLB_ENTRIES=" + entries);
  }

  private static String cases(Platform platform, int repeats, List<String> files) throws Exception {
    long seed = SEED * 1_000_003 + platform.toString().hashCode();
    return InstructionStream.generate(platform, seed, repeats, files);
  }

  private static Set<ExceptionCode> compare(Program program) throws Exception {
    return compare(program, Qemu.Machine.BARE);
  }

  private static Set<ExceptionCode> compare(Program program, Qemu.Machine machine)
      throws Exception {
    try (Lockstep lockstep = new Lockstep(program, machine)) {
      lockstep.compareEveryStep();
      System.out.println("Compared with QEMU step for step: " + lockstep.instructions());
      return lockstep.exceptions();
    }
  }
}
