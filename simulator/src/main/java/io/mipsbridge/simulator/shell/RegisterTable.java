package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.program.SavedRegisters;
import io.mipsbridge.simulator.terminal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The registers of an R4000 in the order that {@code r *} shows them, with their fields. */
final class RegisterTable {
  static final List<String> GENERAL =
      Words.split(
          "zero at v0 v1 a0 a1 a2 a3 t0 t1 t2 t3 t4 t5 t6 t7"
              + " s0 s1 s2 s3 s4 s5 s6 s7 t8 t9 k0 k1 gp sp s8 ra");

  private static final String FIRST_EXCEPTIONS =
      "Int MOD TLBL TLBS AdEL AdES IBE DBE Sys Bp RI CpU Ovf Trap VCEI FPE";

  static final List<String> EXCEPTIONS =
      Words.split(
          FIRST_EXCEPTIONS + " Cp2" + " Resv".repeat(6) + " Wtch" + " Resv".repeat(7) + " VCED");

  private static final List<Field> STATUS =
      new Layout()
          .number("CU", 28, 4, 2)
          .flags(27, "RP FR RE ITS")
          .flags(22, "BEV TS SR")
          .flags(18, "CH CE DE")
          .number("IM", 8, 8, 2)
          .flags(7, "KX SX UX")
          .named("KSU", 3, 2, "kern supv user ????")
          .flags(2, "ERL EXL IE")
          .readOnly("TS CH ERL EXL");

  private static final List<Field> CAUSE =
      new Layout()
          .flags(31, "BD")
          .number("CE", 28, 2, 10)
          .number("IP", 8, 8, 2)
          .named("EXCODE", 2, 4, FIRST_EXCEPTIONS)
          .readOnly("BD CE EXCODE");

  private static final List<Field> REVISION =
      new Layout().number("IMP", 8, 8, 10).number("Rev", 0, 8, 10).readOnly("IMP Rev");

  private static final List<Field> CACHE_ERROR =
      new Layout()
          .flags(31, "ER EC ED ET ES EE EB EI EW")
          .number("Sidx", 0, 22, 16)
          .number("Pidx", 0, 3, 16)
          .readOnly("");

  private static final List<Field> ENTRY_LO =
      new Layout()
          .number("PFN", 6, 24, 16)
          .named("C", 3, 3, "wthr/na wthr/a uncd !chrnt excl excl/w updt rsvd")
          .flags(2, "D V G")
          .readOnly("");

  private static final List<Field> ENTRY_HI =
      new Layout().number("VPN2", 13, 27, 16).number("ASID", 0, 8, 10).readOnly("");

  private static final List<Field> CONFIG =
      new Layout()
          .flags(31, "CM")
          .number("EC", 28, 3, 10)
          .named(
              "EP",
              24,
              4,
              "DD DDx DDxx DxDx DDxxx DDxxxx DxxDxx DDxxxxx DxxxDxxx" + " ??".repeat(7))
          .number("SB", 22, 2, 10)
          .flags(21, "SS SW")
          .number("EW", 18, 2, 10)
          .flags(17, "SC SM BE EM EB")
          .number("IC", 9, 3, 10)
          .number("DC", 6, 3, 10)
          .flags(5, "IB DB CU")
          .number("K0", 0, 3, 16)
          .readOnly("CM EC EP SB SS SW EW SC SM BE EM EB IC DC IB DB");

  private static final List<Field> FLOAT_STATUS =
      new Layout()
          .flags(24, "FS C")
          .flags(17, "CE CV CZ CO CU CI EV EZ EO EU EI FV FZ FO FU FI")
          .named("RM", 0, 2, "RN RZ RP RM")
          .readOnly("");

  static final List<Register> SPECIAL =
      List.of(
          new Register("HI", "HI", SavedRegisters.HI, true, List.of()),
          new Register("LO", "LO", SavedRegisters.LO, true, List.of()),
          system("SR", 12, STATUS),
          system("CAUSE", 13, CAUSE),
          system("PRID", 15, REVISION),
          wide("EPC", 14),
          wide("ERRPC", 30),
          system("WATCHLO", 18, List.of()),
          system("WATCHHI", 19, List.of()),
          system("LLADDR", 17, List.of()),
          system("ECC", 26, List.of()),
          system("CACHERR", 27, CACHE_ERROR),
          system("TAGLO", 28, List.of()),
          system("TAGHI", 29, List.of()),
          system("WIRED", 6, List.of()),
          system("PGMASK", 5, List.of()),
          system("ENTRYLO0", 2, ENTRY_LO),
          system("ENTRYLO1", 3, ENTRY_LO),
          system("ENTRYHI", 10, ENTRY_HI),
          wide("BADVA", 8),
          wide("CONTEXT", 4),
          wide("XCONTEXT", 20),
          system("INDEX", 0, List.of()),
          system("RANDOM", 1, List.of()),
          system("CONFIG", 16, CONFIG),
          new Register("C1_CSR", "CSR", SavedRegisters.FCSR, false, FLOAT_STATUS),
          new Register("C1_FRID", "FRID", SavedRegisters.FIR, false, REVISION));

  private RegisterTable() {}

  /** A pattern is matched with full names only; a plain name may be an alias. */
  static List<Register> matching(String pattern) {
    Stream<Register> general =
        IntStream.range(0, GENERAL.size())
            .mapToObj(n -> new Register(GENERAL.get(n), String.valueOf(n), n, true, List.of()));
    return Stream.concat(general, SPECIAL.stream())
        .filter(r -> Wildcard.matches(pattern, r.name()) || r.alias().equalsIgnoreCase(pattern))
        .toList();
  }

  private static Register system(String alias, int number, List<Field> fields) {
    return new Register("C0_" + alias, alias, SavedRegisters.CP0 + number, false, fields);
  }

  private static Register wide(String alias, int number) {
    return new Register("C0_" + alias, alias, SavedRegisters.CP0 + number, true, List.of());
  }

  private static final class Layout {
    private final List<Field> fields = new ArrayList<>();

    Layout number(String name, int lowBit, int bits, int radix) {
      fields.add(Field.number(name, lowBit, bits, radix));
      return this;
    }

    Layout named(String name, int lowBit, int bits, String names) {
      fields.add(Field.named(name, lowBit, bits, names));
      return this;
    }

    Layout flags(int highBit, String names) {
      fields.addAll(Field.flags(highBit, names));
      return this;
    }

    List<Field> readOnly(String names) {
      List<String> fixed = Words.split(names);
      return fields.stream()
          .map(
              f ->
                  new Field(
                      f.name(),
                      f.lowBit(),
                      f.bits(),
                      f.radix(),
                      f.names(),
                      !fixed.contains(f.name())))
          .toList();
    }
  }
}
