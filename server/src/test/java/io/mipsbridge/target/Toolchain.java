package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Binutils, run in a test's folder on a program with a little of everything. */
record Toolchain(Path folder) {
  private static final String SOURCE =
      """
      .text; .globl _start, _exit; _start: nop; _exit: break 1
      .data; .word 1, 2, 3, 4
      .section .sbss, "aw", @nobits; .space 16
      .bss; .space 4096
      .section .noinit, "aw", @nobits; .space 16
      """;

  /** {@code script} is the inside of SECTIONS, or empty for ld's own script. */
  byte[] link(String asFlags, String ldFlags, String script) {
    write("a.s", SOURCE.getBytes(UTF_8));
    write("a.ld", ("SECTIONS { " + script + " }").getBytes(UTF_8));
    return run(
        "mips-linux-gnu-as %s a.s -o a.o && mips-linux-gnu-ld -e _start %s %s a.o -o a.elf"
            .formatted(asFlags, ldFlags, script.isEmpty() ? "" : "-T a.ld"),
        "a.elf");
  }

  /** Converts what was linked last. */
  byte[] objcopy(String flags) {
    return run("mips-linux-gnu-objcopy " + flags + " a.elf a.out", "a.out");
  }

  private void write(String name, byte[] contents) {
    try {
      Files.write(folder.resolve(name), contents);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  byte[] run(String command, String result) {
    try {
      Process tool =
          new ProcessBuilder("sh", "-c", command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
      String messages = new String(tool.getInputStream().readAllBytes(), UTF_8);
      assertThat(tool.onExit().join().exitValue()).as(messages).isZero();
      return Files.readAllBytes(folder.resolve(result));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each piece as {@code ADDRESS:SIZE}. */
  static String layout(Image image) {
    return image.pieces().stream()
        .map(piece -> piece.address() + ":" + piece.bytes().length)
        .collect(Collectors.joining(" "));
  }
}
