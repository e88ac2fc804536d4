package io.mipsbridge.simulator.cpu;

import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;

/** A CPU, and the ABI and byte order of a program for it. */
record Platform(Kind kind, ByteOrder order) {
  enum Kind {
    O32("24Kf", "-mabi=32"),
    O32_ON_64_BITS("MIPS64R2-generic", "-mabi=32"),
    N32("MIPS64R2-generic", "-mabi=n32"),
    N64("MIPS64R2-generic", "-mabi=64"),
    N64_MIPS3("R4000", "-mabi=64", "-march=mips3", "-mbranch-likely");

    private final String qemuCpu;
    private final List<String> options;

    Kind(String qemuCpu, String... options) {
      this.qemuCpu = qemuCpu;
      this.options = List.of(options);
    }
  }

  static Stream<Platform> inBothOrders(Kind... kinds) {
    return Stream.of(kinds)
        .flatMap(
            kind ->
                Stream.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)
                    .map(order -> new Platform(kind, order)));
  }

  boolean is64Bit() {
    return kind != Kind.O32;
  }

  CpuModel model() {
    return kind == Kind.N64_MIPS3 ? CpuModel.R4000 : CpuModel.RELEASE2;
  }

  /** Whether programs use 64-bit registers, and so run with Status.FR set. */
  boolean hasWideAbi() {
    return kind != Kind.O32 && kind != Kind.O32_ON_64_BITS;
  }

  List<String> compilerOptions() {
    return Stream.concat(kind.options.stream(), Stream.of(isBigEndian() ? "-EB" : "-EL")).toList();
  }

  List<String> qemuCommand() {
    String program = "qemu-system-mips" + (is64Bit() ? "64" : "") + (isBigEndian() ? "" : "el");
    return List.of(program, "-cpu", kind.qemuCpu);
  }

  private boolean isBigEndian() {
    return order.equals(ByteOrder.BIG_ENDIAN);
  }

  @Override
  public String toString() {
    return kind + (isBigEndian() ? " big-endian" : " little-endian");
  }
}
