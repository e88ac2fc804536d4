package io.mipsbridge.lab;

import io.mipsbridge.lab.BoardKey.Use;
import io.mipsbridge.monitor.Dialect;
import io.mipsbridge.monitor.MonitorOptions;
import io.mipsbridge.monitor.link.SerialSettings;
import io.mipsbridge.target.Isa;
import io.mipsbridge.target.Span;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every board key, each declared once with its type, default and help. */
public final class BoardKeys {
  public static final BoardKey<String> NAME =
      optional("name", "NAME", BoardKeys::word, "what messages call the board");
  public static final BoardKey<String> TAGS =
      repeatable("tags", "TAG", BoardKeys::word, "a word to select the board by");
  public static final BoardKey<Integer> PORT =
      optional("port", "N", BoardKeys::port, "a port that serves this board alone");
  public static final BoardKey<Integer> TERMINAL_PORT =
      optional(
          "terminal-port",
          "N",
          BoardKeys::port,
          "a port that carries the program's console both ways");
  public static final BoardKey<Boolean> RESUME_ON_DETACH =
      either(
          "on-detach",
          Use.ONCE,
          "stop|resume",
          "resume",
          "what the program does when gdb detaches");
  public static final BoardKey<ResetSpec> RESET =
      optional("reset", "dtr|rts|break|exec:COMMAND", ResetSpec::parse, "how the board is reset");
  public static final BoardKey<Duration> RESET_TIMEOUT =
      key(
          "reset-timeout",
          "TIME",
          "20s",
          Values::positiveTime,
          "the limit for a reset command, and again for booting");
  public static final BoardKey<String> DISABLE_PACKET =
      repeatable(
          "disable-packet",
          "NAME",
          text -> Values.matching(text, "[!-~]{1,40}", "a packet's name"),
          "a packet or feature to turn off, for testing");
  public static final BoardKey<Optional<Dialect>> MONITOR =
      key(
          "monitor",
          "pmon|ddb|lsi|rockhopper|idt|auto",
          "pmon",
          BoardKeys::dialect,
          "the ROM monitor");
  public static final BoardKey<Integer> BAUD =
      key("baud", "RATE", "9600", Values::baud, "the line's rate; on tcp: it only sets deadlines");
  public static final BoardKey<SerialSettings.Parity> PARITY =
      key(
          "parity",
          "none|odd|even",
          "none",
          text -> Values.choice(text, List.of(SerialSettings.Parity.values()), Enum::name),
          "the line's parity");
  public static final BoardKey<Integer> STOP_BITS =
      key("stop-bits", "1|2", "1", text -> Values.integer(text, 1, 2), "the line's stop bits");
  public static final BoardKey<SerialSettings.FlowControl> FLOW_CONTROL =
      key(
          "flow-control",
          "none|rtscts|xonxoff",
          "none",
          text -> Values.choice(text, List.of(SerialSettings.FlowControl.values()), Enum::name),
          "the line's flow control");
  public static final BoardKey<Integer> FAST_BAUD =
      optional("fast-baud", "RATE", Values::baud, "a rate to use while gdb is connected");
  public static final BoardKey<Duration> LATENCY =
      key("latency", "TIME", "1ms", Values::time, "what a round trip costs beyond its bytes");
  public static final BoardKey<ByteOrder> ENDIAN =
      optional("endian", "big|little", Values::byteOrder, "the byte order; probed unless given");
  public static final BoardKey<Integer> REGISTERS =
      optional(
          "registers", "32|64", Values::registerBits, "the register width; probed unless given");
  public static final BoardKey<Isa> ISA =
      optional(
          "isa", "NAME", BoardKeys::isa, "the CPU's instruction set, such as mips3 or mips32r2");
  public static final BoardKey<String> HOST_PORT =
      key(
          "hostport",
          "ttyN",
          MonitorOptions.CONSOLE_PORT,
          text -> Values.matching(text, "tty\\w{1,4}", "a port's name such as tty1"),
          "the monitor's name for the UART on LINK");
  public static final BoardKey<LinkSpec> CONSOLE =
      optional(
          "console", "LINK", LinkSpec::parse, "the link with the prompt, if it is a second one");

  public static final BoardKey<Span> RAM =
      region("ram", "memory that is cached and may be moved in bulk");
  public static final BoardKey<Span> ROM = region("rom", "memory that is never written");
  public static final BoardKey<Span> IO =
      region("io", "devices: exact widths, never cached or read ahead");
  public static final BoardKey<Boolean> PROBE_UNLISTED =
      either(
          "unlisted",
          Use.ONCE,
          "probe|refuse",
          "probe",
          "what to do with an address outside those regions");
  public static final BoardKey<Boolean> KUSEG_IS_PHYSICAL =
      either(
          "kuseg",
          Use.ONCE,
          "auto|physical",
          "physical",
          "physical: a low address is never mapped");
  public static final BoardKey<Span> SCRATCH =
      optional(
          "scratch",
          "ADDRESS:SIZE",
          Values::span,
          "RAM lent to the bridge for faster loads and CRCs");
  public static final BoardKey<Path> ELF =
      optional("elf", "FILE", Values::path, "the program, whose read-only sections never change");
  public static final BoardKey<Boolean> VERIFY =
      key(
          "verify",
          "on|off",
          "on",
          Values::onOff,
          "whether `mipsbridge run` checks what it loaded");
  public static final BoardKey<Boolean> OPTIMIZE =
      key("optimize", "on|off", "on", Values::onOff, "off: word requests and no cache");
  public static final BoardKey<Boolean> MATCH_FPU_MODE =
      either(
          "fpu-mode",
          Use.ONCE,
          "auto|keep",
          "auto",
          "whether a load sets Status.FR to suit the program");

  public static final BoardKey<DownloadSpec> DOWNLOAD =
      key(
          "download",
          "serial|udp:HOST:PORT|tftp:HOST[:PORT]",
          "serial",
          DownloadSpec::parse,
          "how large writes reach the board");
  public static final BoardKey<Path> TFTP_DIR =
      optional("tftp-dir", "DIR", Values::path, "the folder of an existing TFTP server");
  public static final BoardKey<String> TFTP_FILE =
      optional(
          "tftp-file",
          "NAME",
          text ->
              Values.matching(
                  text,
                  "[\\w./-]{0,99}\\w",
                  "a file name of letters, digits, '.', '/', '_' and '-'"),
          "the name that the board asks for");

  public static final BoardKey<Duration> TIMEOUT =
      control("timeout", "TIME", "5s", Values::positiveTime, "the wait for a reply");
  public static final BoardKey<Duration> RETRANSMIT_TIMEOUT =
      control(
          "retransmit-timeout",
          "TIME",
          "3s",
          Values::positiveTime,
          "the wait for an acknowledgement");
  public static final BoardKey<Integer> RETRIES =
      control(
          "retries",
          "N",
          "10",
          text -> Values.integer(text, 1, 1000),
          "tries for one packet or record");
  public static final BoardKey<Integer> SYN_GARBAGE_LIMIT =
      control(
          "syn-garbage-limit",
          "N",
          "10",
          text -> Values.integer(text, -1, Integer.MAX_VALUE),
          "unprintable bytes allowed before a reply; -1 for any");
  public static final BoardKey<String> PROMPT =
      new BoardKey<>(
          "prompt",
          "TEXT",
          Optional.empty(),
          Use.ADJUSTABLE,
          text -> Values.matching(text, "[!-~][ -~]{0,39}", "up to 40 printable characters"),
          "the monitor's prompt, if it was changed");
  public static final BoardKey<Boolean> MONITOR_WARNINGS =
      control(
          "monitor-warnings",
          "on|off",
          "on",
          Values::onOff,
          "show the monitor's breakpoint warnings");
  public static final BoardKey<Boolean> MASK_ADDRESS =
      control("mask-address", "on|off", "on", Values::onOff, "cut addresses to 32 bits");
  public static final BoardKey<Boolean> CACHE_CODE =
      control(
          "cache-code",
          "auto|on|off",
          "auto",
          BoardKeys::cachesCode,
          "on: the program never changes its code");
  public static final BoardKey<Boolean> STEP_INTERRUPTS =
      control("step-interrupts", "on|off", "off", Values::onOff, "let interrupts in during a step");
  public static final BoardKey<Boolean> PROGRAM_KEEPS_EXCEPTIONS =
      either(
          "vectors",
          Use.ADJUSTABLE,
          "monitor|program",
          "program",
          "program: no exception reaches the monitor");

  public static final BoardKey<Boolean> INPUT_ECHO =
      control(
          "input-echo",
          "on|off",
          "on",
          Values::onOff,
          "off: the program reads all input, unechoed");
  public static final BoardKey<Boolean> SHORT_G_PACKET =
      either(
          "g-packet",
          Use.ADJUSTABLE,
          "auto|short",
          "short",
          "short: gdb has its p and P packets on");

  private BoardKeys() {}

  /** In the order that help shows them. */
  public static List<BoardKey<?>> all() {
    return List.of(
        NAME,
        TAGS,
        PORT,
        TERMINAL_PORT,
        RESUME_ON_DETACH,
        RESET,
        RESET_TIMEOUT,
        MONITOR,
        BAUD,
        PARITY,
        STOP_BITS,
        FLOW_CONTROL,
        FAST_BAUD,
        LATENCY,
        ENDIAN,
        REGISTERS,
        ISA,
        HOST_PORT,
        CONSOLE,
        RAM,
        ROM,
        IO,
        PROBE_UNLISTED,
        KUSEG_IS_PHYSICAL,
        SCRATCH,
        ELF,
        VERIFY,
        OPTIMIZE,
        MATCH_FPU_MODE,
        DOWNLOAD,
        TFTP_DIR,
        TFTP_FILE,
        TIMEOUT,
        RETRANSMIT_TIMEOUT,
        RETRIES,
        SYN_GARBAGE_LIMIT,
        PROMPT,
        MONITOR_WARNINGS,
        MASK_ADDRESS,
        CACHE_CODE,
        STEP_INTERRUPTS,
        PROGRAM_KEEPS_EXCEPTIONS,
        INPUT_ECHO,
        SHORT_G_PACKET,
        DISABLE_PACKET);
  }

  static List<String> names() {
    return all().stream().map(BoardKey::name).toList();
  }

  private static int port(String text) {
    return Values.integer(text, 0, 65535);
  }

  private static String word(String text) {
    return Values.matching(text, "[\\p{L}\\p{M}\\w.-]{1,64}", "letters, digits, '.', '_' and '-'");
  }

  public static BoardKey<?> named(String name) {
    return all().stream()
        .filter(key -> key.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new ConfigException(
                    "unknown key '" + name + "'. " + Spelling.suggest(name, names())));
  }

  private static boolean cachesCode(String text) {
    try {
      return Values.onOff(text);
    } catch (ConfigException neither) {
      return Values.oneOf(text, "auto", "on", "off").equals("auto");
    }
  }

  private static Isa isa(String text) {
    // An ELF header does not tell releases 3 and 5 from release 2.
    return Values.choice(
        text.replaceFirst("(?i)r[35]$", "r2"),
        Arrays.stream(Isa.values()).filter(isa -> !isa.isRelease6()).toList(),
        Isa::id);
  }

  private static Optional<Dialect> dialect(String text) {
    // The simulator's name for the Cogent PMON, which the bridge tells apart by itself.
    String id = text.equals("pmon-cogent") ? Dialect.PMON.id() : text;
    List<Optional<Dialect>> choices =
        Stream.concat(
                Arrays.stream(Dialect.values()).map(Optional::of),
                Stream.of(Optional.<Dialect>empty()))
            .toList();
    return Values.choice(id, choices, choice -> choice.map(Dialect::id).orElse("auto"));
  }

  private static <T> BoardKey<T> key(
      String name, String syntax, String fallback, Function<String, T> parser, String help) {
    return new BoardKey<>(name, syntax, Optional.of(fallback), Use.ONCE, parser, help);
  }

  private static <T> BoardKey<T> control(
      String name, String syntax, String fallback, Function<String, T> parser, String help) {
    return new BoardKey<>(name, syntax, Optional.of(fallback), Use.ADJUSTABLE, parser, help);
  }

  /** One of the two words of {@code syntax}, of which the first is the default. */
  private static BoardKey<Boolean> either(
      String name, Use use, String syntax, String meansTrue, String help) {
    String[] words = syntax.split("\\|", -1);
    return new BoardKey<>(
        name,
        syntax,
        Optional.of(words[0]),
        use,
        text -> Values.oneOf(text, words).equals(meansTrue),
        help);
  }

  private static <T> BoardKey<T> optional(
      String name, String syntax, Function<String, T> parser, String help) {
    return new BoardKey<>(name, syntax, Optional.empty(), Use.ONCE, parser, help);
  }

  private static BoardKey<Span> region(String name, String help) {
    return repeatable(name, "ADDRESS:SIZE", Values::span, help);
  }

  private static <T> BoardKey<T> repeatable(
      String name, String syntax, Function<String, T> parser, String help) {
    return new BoardKey<>(name, syntax, Optional.empty(), Use.REPEATABLE, parser, help);
  }
}
