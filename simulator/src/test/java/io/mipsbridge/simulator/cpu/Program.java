package io.mipsbridge.simulator.cpu;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A test program, compiled and laid out as start.S and link.ld describe. */
record Program(Platform platform, Path directory) {
  static final long BASE = 0xffff_ffff_8000_0000L;
  static final long START = BASE + 0x200;
  static final long FINISH = BASE + 0x280;
  static final int MEMORY_SIZE = 0x40000;

  private static final String COMPILE =
      "mips-linux-gnu-gcc -G0 -mno-abicalls -fno-pic -fno-math-errno -ffreestanding -nostdlib"
          + " -static -Wl,--build-id=none -T link.ld -o program.elf start.S";

  static Program compile(
      Platform platform, Path directory, String name, String source, String... options)
      throws IOException, InterruptedException {
    Files.writeString(directory.resolve(name), source);
    for (String shared : List.of("start.S", "link.ld")) {
      Files.writeString(directory.resolve(shared), resource(shared));
    }
    List<String> command = new ArrayList<>(List.of(COMPILE.split(" ")));
    command.add(name);
    command.addAll(platform.compilerOptions());
    command.addAll(List.of(options));
    run(directory, command);
    run(directory, List.of("mips-linux-gnu-objcopy", "-Obinary", "program.elf", "program.bin"));
    return new Program(platform, directory);
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Program.class.getResourceAsStream("/cpu/" + name)) {
      assertThat(in).as("resource %s", name).isNotNull();
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  byte[] initialMemory() throws IOException {
    return Arrays.copyOf(Files.readAllBytes(directory.resolve("program.bin")), MEMORY_SIZE);
  }

  /** The instructions that a step from this address can run, for a failure's message. */
  String disassemble(long address) throws IOException, InterruptedException {
    long start = platform.kind().name().startsWith("N64") ? address : address & 0xffff_ffffL;
    return run(
        directory,
        List.of(
            "mips-linux-gnu-objdump",
            "-dz",
            "-Mgpr-names=numeric",
            "--start-address=0x%x".formatted(start),
            "--stop-address=0x%x".formatted(start + 8),
            "program.elf"));
  }

  private static String run(Path directory, List<String> command)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s%n%s", command, output).isZero();
    return output;
  }
}
