package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A big-endian C program at 0x80100000, and the two ways in which one reaches a board. */
record Compiled(Image image) {
  private static final String COMMAND =
      "mips-linux-gnu-gcc -pipe -w -march=mips2 -G0 -mno-abicalls -fno-pic -ffreestanding -nostdlib -static"
          + " -Wl,-e,_start,-Ttext=0x80100000,--build-id=none"
          + " -Wl,--section-start=.MIPS.abiflags=0x80108000,--section-start=.reginfo=0x80108100";

  /** {@code start} is assembly that follows {@code _start} once that has set up a stack. */
  static Compiled of(String start, String source, String flags) {
    String text =
        "asm(\".text; .set reorder; .globl _start, _exit; _start: li $sp, 0x80180000; %s\");\n%s\n"
            .formatted(start, source);
    try {
      Path file = Files.createTempFile("mipsbridge", ".elf");
      try {
        Process gcc =
            new ProcessBuilder("sh", "-c", COMMAND + " " + flags + " -x c - -o \"$0\"", "" + file)
                .redirectErrorStream(true)
                .start();
        try (OutputStream input = gcc.getOutputStream()) {
          input.write(text.getBytes(UTF_8));
        }
        String messages = new String(gcc.getInputStream().readAllBytes(), UTF_8);
        assertThat(gcc.onExit().join().exitValue()).as(messages).isZero();
        return new Compiled(ElfProgram.read(file).image());
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As if the file had no symbols. */
  Compiled stripped() {
    return new Compiled(
        new Image(
            image.pieces(),
            image.entry(),
            Optional.empty(),
            image.occupied(),
            image.code(),
            image.fpuMode()));
  }

  /** As {@code mipsbridge run} does, with the whole file at hand. */
  Desk startOn(Desk desk) {
    desk.target.start(image, List.of(), done -> {});
    return desk;
  }

  /** As gdb does: the symbols if there are any, a write for each section, and the pc. */
  Desk loadOn(Desk desk) {
    Optional<Address> exit = image.exitFunction();
    desk.target.exitFunctionIsAt(exit);
    desk.target.entrySymbolIsAt("_start", exit.map(any -> image.entry()));
    image
        .pieces()
        .forEach(piece -> desk.target.write(piece.address().value(), piece.bytes(), false));
    desk.set(Register.PC, image.entry().value());
    return desk;
  }
}
