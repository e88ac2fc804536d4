package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;

/**
 * A small program at 0x80100000, with its stack at {@link #STACK}. Branches fill their own slots.
 */
record Assembly(int[] words, ElfFile elf) {
  static final Address START = new Address(0x8010_0000L);
  static final Address STACK = new Address(0x8018_0000L);

  private static final String PREAMBLE = ".set noreorder; .set noat; .globl _start; _start:\n";

  static Assembly of(String text) {
    try {
      Path file = Files.createTempFile("mipsbridge", ".elf");
      try {
        String command =
            "mips-linux-gnu-gcc -march=mips32r2 -G0 -mno-abicalls -fno-pic -nostdlib -static -Wa,-mno-fix-loongson3-llsc -Wl,-Ttext=0x80100000,--build-id=none -x assembler - -o";
        Process gcc =
            new ProcessBuilder(
                    Stream.concat(Stream.of(command.split(" ")), Stream.of(file.toString()))
                        .toList())
                .redirectErrorStream(true)
                .start();
        try (OutputStream input = gcc.getOutputStream()) {
          input.write((PREAMBLE + text + "\n").getBytes(UTF_8));
        }
        String messages = new String(gcc.getInputStream().readAllBytes(), UTF_8);
        assertThat(gcc.onExit().join().exitValue()).as(messages).isZero();
        return parse(Files.readAllBytes(file));
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Assembly parse(byte[] file) {
    ElfFile elf = ElfFile.from(file);
    ElfSectionHeader text = elf.firstSectionByName(".text").header;
    int[] words = new int[(int) text.sh_size / 4];
    ByteBuffer.wrap(file, (int) text.sh_offset, (int) text.sh_size).asIntBuffer().get(words);
    return new Assembly(words, elf);
  }

  // Tests that run side by side share programs, and the ELF reader keeps a position.
  synchronized Address at(String label) {
    return new Address(elf.getELFSymbol(label).st_value);
  }

  byte[] bytes(ByteOrder order) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(order);
    bytes.asIntBuffer().put(words);
    return bytes.array();
  }
}
