package io.mipsbridge.monitor;

import io.mipsbridge.monitor.prompt.Nudge;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What is known of a family of monitors before one is met. The rest is found by asking it. */
public enum Dialect {
  /** Algorithmics PMON and the Cogent one of 1995; they are told apart when connecting. */
  PMON(Family.PMON, "PMON> ", WideRegisters.NONE),
  /** PMON on NEC's DDB boards. It reads 64-bit registers, but writes only 32 bits. */
  DDB(Family.PMON, "NEC010>", WideRegisters.READ),
  /** PMON on LSI's MiniRISC boards, which numbers its breakpoints. */
  LSI(Family.PMON, "PMON> ", WideRegisters.NONE),
  /** PMON on NEC's Rockhopper, with 64-bit registers. */
  ROCKHOPPER(Family.PMON, "NEC01>", WideRegisters.READ_AND_WRITE),
  /** IDT/sim, which takes binary S-records and sets breakpoints by mask. */
  IDT(Family.IDT, "<IDT>", WideRegisters.NONE);

  /** Which of the 64-bit register requests, {@code t} and {@code T}, a monitor has. */
  enum WideRegisters {
    NONE,
    READ,
    READ_AND_WRITE
  }

  /** The two lines of descent, which share little but the packets. */
  enum Family {
    PMON,
    IDT
  }

  private final Family family;
  private final String prompt;
  private final WideRegisters wideRegisters;

  Dialect(Family family, String prompt, WideRegisters wideRegisters) {
    this.family = family;
    this.prompt = prompt;
    this.wideRegisters = wideRegisters;
  }

  /** The name that users write. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The prompts that this monitor is shipped with. */
  public List<String> prompts() {
    return family == Family.IDT ? List.of(prompt, "<RISQ> ") : List.of(prompt);
  }

  static List<String> allPrompts() {
    return Arrays.stream(values())
        .flatMap(dialect -> dialect.prompts().stream())
        .distinct()
        .toList();
  }

  /** Every means that any monitor needs, for when the monitor is not known. */
  static List<Nudge> allNudges() {
    return Stream.concat(PMON.nudges().stream(), Stream.of(Nudge.END_S_RECORDS)).toList();
  }

  List<Nudge> nudges() {
    return family == Family.IDT
        ? List.of(Nudge.CONTROL_C, Nudge.BREAK, Nudge.LEAVE_DEBUG_MODE, Nudge.END_S_RECORDS)
        : List.of(
            Nudge.CONTROL_C,
            Nudge.RETURN,
            Nudge.LEAVE_DEBUG_MODE,
            Nudge.SPOIL_FAST_DOWNLOAD,
            Nudge.BREAK,
            Nudge.CONTROL_C,
            Nudge.END_FAST_DOWNLOAD);
  }

  WideRegisters wideRegisters() {
    return wideRegisters;
  }

  /** The variables that debug mode needs; none on a monitor that has no variables. */
  Map<String, String> debugVariables(String hostPort) {
    Map<String, String> variables = new LinkedHashMap<>();
    if (family == Family.PMON) {
      if (this != LSI) {
        variables.put("regsize", "64");
      }
      variables.put("hostport", hostPort);
      variables.put("brkcmd", "");
    }
    return variables;
  }

  List<String> setupCommands() {
    return family == Family.PMON ? List.of("db *") : List.of();
  }

  String debugCommand(String hostPort) {
    return family == Family.PMON ? "debug" : "db " + hostPort;
  }

  boolean loadsBinaryRecords() {
    return family == Family.IDT;
  }

  /** Whether a ^C always ends debug mode. On the others it does so only while they echo. */
  boolean heedsControlC() {
    return family == Family.IDT;
  }

  /** Whether it can download by UDP and TFTP. */
  public boolean downloadsByNetwork() {
    return family == Family.PMON;
  }

  List<String> networkSetup() {
    return this == ROCKHOPPER ? List.of() : List.of("initEther");
  }

  /** Whether it is known to echo packets once the program has run. */
  boolean echoesAfterRun() {
    return this == PMON;
  }

  boolean numbersItsBreakpoints() {
    return this == LSI;
  }

  boolean mayBeAlgorithmics() {
    return this == PMON;
  }
}
