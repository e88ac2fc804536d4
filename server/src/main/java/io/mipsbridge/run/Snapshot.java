package io.mipsbridge.run;

import io.mipsbridge.monitor.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The registers of a program that faulted or was halted.
 *
 * @param registers hex digits by name; one that could not be read is left out
 */
record Snapshot(
    Map<String, String> registers,
    Optional<Symbols.Place> pcSymbol,
    Optional<Symbols.Place> raSymbol) {
  private static final List<String> SPECIAL =
      List.of("status", "lo", "hi", "badvaddr", "cause", "pc");
  private static final List<String> EXCEPTIONS =
      List.of(
          "interrupt",
          "write to a read-only page",
          "TLB miss on a load or fetch",
          "TLB miss on a store",
          "address error on a load or fetch",
          "address error on a store",
          "bus error on a fetch",
          "bus error on a load or store",
          "system call",
          "break instruction",
          "reserved instruction",
          "coprocessor unusable",
          "integer overflow",
          "trap instruction",
          "virtual coherency exception",
          "floating-point exception");
  private static final int LAST_WITH_ADDRESS = 5;
  private static final long IN_DELAY_SLOT = 0x8000_0000L;

  /** The registers' names, in gdb's order. n32 and n64 name four of them differently. */
  static List<String> names(boolean newAbi) {
    String middle = newAbi ? "a4 a5 a6 a7 t0 t1 t2 t3" : "t0 t1 t2 t3 t4 t5 t6 t7";
    String general =
        "zero at v0 v1 a0 a1 a2 a3 " + middle + " s0 s1 s2 s3 s4 s5 s6 s7 t8 t9 k0 k1 gp sp s8 ra";
    return Stream.concat(Stream.of(general.split(" ", -1)), SPECIAL.stream()).toList();
  }

  static Snapshot of(Map<String, String> registers, Symbols symbols) {
    Function<String, Optional<Symbols.Place>> symbol =
        name -> value(registers, name).flatMap(symbols::describe);
    return new Snapshot(registers, symbol.apply("pc"), symbol.apply("ra"));
  }

  /** The processor's own reason for a fault. */
  Optional<String> exception() {
    return value(registers, "cause")
        .map(
            cause -> {
              int code = (int) (cause >> 2) & 0x1f;
              Optional<Long> address =
                  value(registers, "badvaddr").filter(any -> code > 0 && code <= LAST_WITH_ADDRESS);
              return (code < EXCEPTIONS.size() ? EXCEPTIONS.get(code) : "exception " + code)
                  + address.map(bad -> " at address " + new Address(bad)).orElse("")
                  + ((cause & IN_DELAY_SLOT) == 0 ? "" : ", in the delay slot");
            });
  }

  /** The pc, as briefly as it can be told. */
  Optional<String> place() {
    return pcSymbol
        .map(Symbols.Place::readable)
        .or(() -> value(registers, "pc").map(pc -> new Address(pc).toString()));
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(located("pc", pcSymbol), located("ra", raSymbol)));
    List<String> cells =
        registers.entrySet().stream()
            .filter(entry -> !entry.getKey().equals("pc"))
            .map(entry -> "%9s %s".formatted(entry.getKey(), entry.getValue()))
            .toList();
    int perLine = cells.stream().anyMatch(cell -> cell.length() > 18) ? 3 : 4;
    for (int at = 0; at < cells.size(); at += perLine) {
      lines.add(String.join("", cells.subList(at, Math.min(cells.size(), at + perLine))));
    }
    return lines;
  }

  private String located(String name, Optional<Symbols.Place> symbol) {
    return "%9s ".formatted(name)
        + value(registers, name).map(value -> new Address(value).toString()).orElse("<unavailable>")
        + symbol.map(place -> " <" + place.readable() + ">").orElse("");
  }

  private static Optional<Long> value(Map<String, String> registers, String name) {
    return Optional.ofNullable(registers.get(name))
        .map(digits -> Long.parseUnsignedLong(digits, 16));
  }
}
