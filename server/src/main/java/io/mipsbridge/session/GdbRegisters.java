package io.mipsbridge.session;

import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.Numbers;
import io.mipsbridge.target.Target;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** gdb's numbering of the MIPS registers, and the description that tells gdb of it. */
final class GdbRegisters {
  static final int SP = 29;
  static final int FP = 30;
  static final int PC = 37;

  private record Entry(String name, String feature, Register register) {}

  private static final List<Entry> ALL =
      Stream.of(
              IntStream.range(0, 32).mapToObj(n -> new Entry("r" + n, "cpu", Register.general(n))),
              Stream.of(
                  new Entry("status", "cp0", Register.STATUS),
                  new Entry("lo", "cpu", Register.LO),
                  new Entry("hi", "cpu", Register.HI),
                  new Entry("badvaddr", "cp0", Register.BAD_VADDR),
                  new Entry("cause", "cp0", Register.CAUSE),
                  new Entry("pc", "cpu", Register.PC)),
              IntStream.range(0, 32)
                  .mapToObj(n -> new Entry("f" + n, "fpu", Register.floatingPoint(n))),
              Stream.of(
                  new Entry("fcsr", "fpu", Register.FCSR), new Entry("fir", "fpu", Register.FIR)))
          .flatMap(Function.identity())
          .toList();

  static final int COUNT = ALL.size();

  // For LLDB: the names that gdb knows by itself. Those of r8 to r15 depend on the ABI.
  private static final List<String> ROLES =
      List.of(
          "zero at v0 v1 a0 a1 a2 a3 - - - - - - - - s0 s1 s2 s3 s4 s5 s6 s7 t8 t9 k0 k1 gp sp fp ra"
              .split(" ", -1));

  private GdbRegisters() {}

  static Register byNumber(long number) {
    if (number < 0 || number >= ALL.size()) {
      throw new RefusedException("there is no register " + number);
    }
    return ALL.get((int) number).register();
  }

  /** As a packet carries it; a register that cannot be had is all {@code x}. */
  static String hex(Target target, int number) {
    int size = target.features().registerBits() / 8;
    OptionalLong value = target.registers().read(byNumber(number));
    return value.isEmpty()
        ? unavailable(target)
        : HexFormat.of()
            .formatHex(Numbers.toBytes(value.getAsLong(), size, target.features().byteOrder()));
  }

  static String unavailable(Target target) {
    return "x".repeat(target.features().registerBits() / 4);
  }

  // gdb insists on all three features, even with no FPU. Without the osabi it assumes Linux.
  static String description(int bits, int count) {
    StringBuilder xml =
        new StringBuilder(
            "<?xml version=\"1.0\"?>\n<!DOCTYPE target SYSTEM \"gdb-target.dtd\">\n<target version=\"1.0\">\n<architecture>mips</architecture>\n<osabi>none</osabi>\n");
    for (String feature : List.of("cpu", "cp0", "fpu")) {
      xml.append("<feature name=\"org.gnu.gdb.mips.").append(feature).append("\">\n");
      for (int number = 0; number < ALL.size(); number++) {
        Entry entry = ALL.get(number);
        if (entry.feature().equals(feature)) {
          xml.append(
              "<reg name=\"%s\" bitsize=\"%d\" regnum=\"%d\"%s/>\n"
                  .formatted(entry.name(), bits, number, attributes(entry, bits)));
        }
      }
      for (int number = ALL.size(); feature.equals("fpu") && number < count; number++) {
        xml.append(
            "<reg name=\"\" bitsize=\"%d\" regnum=\"%d\" save-restore=\"no\"/>\n"
                .formatted(bits, number));
      }
      xml.append("</feature>\n");
    }
    return xml.append("</target>\n").toString();
  }

  private static String attributes(Entry entry, int bits) {
    if (entry.register().isFloatingPoint()) {
      return " group=\"float\" type=\"ieee_" + (bits == 64 ? "double" : "single") + "\"";
    }
    if (entry.register().isGeneral()) {
      String role = ROLES.get(entry.register().number());
      return role.equals("-") ? "" : " altname=\"" + role + "\"";
    }
    return entry.feature().equals("fpu") ? " group=\"float\"" : "";
  }
}
