package io.mipsbridge.it;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/**
 * Cross-compiles bare-metal programs, once each. All are linked at 0x80100000 with the workload's
 * start-up code, which calls {@code main} and passes its result to {@code _exit}.
 *
 * <p>The files returned are shared: copy one before changing it.
 */
public final class Programs {
  static final String COMPILER = "mips-linux-gnu-gcc";

  private static final String COMMON_FLAGS =
      "-G0 -mno-abicalls -fno-pic -gdwarf-4 -ffreestanding -nostdlib -static -Wl,--build-id=none";

  private Programs() {}

  /** A file in {@code integration-tests/workload}. */
  public static Path workloadFile(String name) {
    return Project.file("integration-tests/workload").resolve(name);
  }

  static Path programFile(String name) {
    return Project.file("integration-tests/programs").resolve(name);
  }

  /** The benchmark's program without its ballast. It exits with 17. */
  public static Path workload(Build build) {
    return compile(build, "workload.c", folder -> workloadFile("workload.c"));
  }

  /**
   * What the workload's own script builds, always as o32.
   *
   * @param name {@code first.elf}, with 64 KiB of ballast, or {@code second.elf}, which differs
   *     from it in one constant
   */
  public static Path withBallast(String name, Endian endian) {
    String script = workloadFile("build").toString();
    String flag = endian.compilerFlag();
    return BuildCache.folder(
            script + flag,
            folder -> Child.outputOf(new ProcessBuilder("sh", script, folder.toString(), flag)))
        .resolve(name);
  }

  /** A C or assembly file in {@code integration-tests/programs}. */
  public static Path fromFile(Build build, String name) {
    return compile(build, name, folder -> programFile(name));
  }

  /**
   * A program given as text, which may include {@code pmon.h}. gdb knows its lines, but cannot list
   * them.
   *
   * @param name ends in {@code .c} or {@code .S}
   */
  public static Path fromText(Build build, String name, String text) {
    return compile(
        build,
        name + text,
        folder -> Unchecked.get(() -> Files.writeString(folder.resolve(name), text)));
  }

  /** A program that returns 0, with this many seeded random bytes as its {@code .rodata}. */
  public static Path ofSize(Build build, int size) {
    String text =
        "int main(void) { return 0; } __asm__(\".section .rodata; .incbin \\\"data\\\"; .text\");";
    return compile(
        build,
        text + size,
        folder -> {
          byte[] data = new byte[size];
          new Random(size).nextBytes(data);
          Unchecked.run(() -> Files.write(folder.resolve("data"), data));
          return Unchecked.get(() -> Files.writeString(folder.resolve("padded.c"), text));
        });
  }

  private static Path compile(Build build, String identity, Function<Path, Path> source) {
    List<String> command = new ArrayList<>(List.of(COMPILER, build.endian().compilerFlag()));
    command.addAll(List.of(COMMON_FLAGS.split(" ", -1)));
    command.addAll(build.flags());
    command.addAll(List.of("-I", programFile("").toString(), "-o", "program.elf"));
    command.addAll(List.of("-T", workloadFile("link.ld").toString()));
    command.add(workloadFile("start.S").toString());
    return BuildCache.folder(
            command + identity,
            folder -> {
              command.add(source.apply(folder).toString());
              Child.outputOf(new ProcessBuilder(command).directory(folder.toFile()));
            })
        .resolve("program.elf");
  }
}
