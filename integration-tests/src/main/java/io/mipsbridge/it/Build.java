package io.mipsbridge.it;

import java.util.List;
import java.util.stream.Stream;

/** How to compile a program: big-endian and -O0 unless changed. A later flag beats an earlier. */
public record Build(String abi, Endian endian, List<String> flags) {
  public static final Build O32 = of("o32", "-mabi=32", "-march=mips2", "-mfp32");
  public static final Build N32 = of("n32", "-mabi=n32", "-march=mips3");

  /** The linker script's 32-bit address would not be in kseg0. */
  public static final Build N64 =
      of("n64", "-mabi=64", "-march=mips3", "-Wl,-Ttext=0xffffffff80100000");

  private static Build of(String abi, String... flags) {
    return new Build(abi, Endian.BIG, List.of("-O0")).with(flags);
  }

  public Build with(Endian newEndian) {
    return new Build(abi, newEndian, flags);
  }

  /** Adds compiler flags, such as {@code -O2} or {@code -mips16}. */
  public Build with(String... more) {
    return new Build(abi, endian, Stream.concat(flags.stream(), Stream.of(more)).toList());
  }

  @Override
  public String toString() {
    return abi;
  }
}
