package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.prompt.Variables;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** The text of a journal, as docs/journal.md describes it. */
final class JournalFormat {
  static final int VERSION = 1;

  private static final String MAGIC = "mipsbridge-journal ";
  private static final Pattern HEADER = Pattern.compile(MAGIC + "(\\d{1,9})\n");
  private static final String RUNNING = "running";
  private static final String NUMBER = " 0x(\\p{XDigit}{1,16})";
  private static final Pattern WORD = Pattern.compile("word" + NUMBER + " 0x(\\p{XDigit}{8})");
  private static final Pattern WHILE_PC = Pattern.compile("while-pc" + NUMBER + NUMBER);
  private static final Pattern REGISTER = Pattern.compile("register (\\d{1,3})" + NUMBER);

  private static final Pattern QUOTED = Pattern.compile(" \"([^\"]*)\"");
  private static final Pattern VARIABLE =
      Pattern.compile("variable (\\w+)((?:" + QUOTED + "){2,16})");

  private JournalFormat() {}

  /** What a file turned out to hold. */
  sealed interface Reading {}

  /** {@code words} has the program's word at each address where a break may have been left. */
  record Contents(
      Map<Address, Integer> words,
      Optional<KeptRegisters> registers,
      Map<String, Variables.Change> variables,
      boolean running)
      implements Reading {
    static final Contents EMPTY = new Contents(Map.of(), Optional.empty(), Map.of(), false);
  }

  record Newer(int version) implements Reading {}

  record Damaged() implements Reading {}

  static String format(Contents contents) {
    StringBuilder text = new StringBuilder(MAGIC + VERSION + "\n");
    contents.words().entrySet().stream()
        .sorted(Comparator.comparingLong(word -> word.getKey().value()))
        .forEach(word -> text.append("word %s 0x%08x\n".formatted(word.getKey(), word.getValue())));
    contents
        .registers()
        .ifPresent(
            kept -> {
              text.append("while-pc %s %s\n".formatted(kept.firstPc(), kept.lastPc()));
              new TreeMap<>(kept.values())
                  .forEach(
                      (number, value) ->
                          text.append("register %d 0x%016x\n".formatted(number, value)));
            });
    new TreeMap<>(contents.variables())
        .forEach(
            (name, change) ->
                text.append(
                    "variable %s \"%s\" \"%s\"\n"
                        .formatted(name, change.original(), String.join("\" \"", change.given()))));
    text.append(contents.running() ? RUNNING + "\n" : "");
    return text + trailer(text.toString());
  }

  static Reading parse(String text) {
    Matcher header = HEADER.matcher(text);
    int version = header.lookingAt() ? Integer.parseInt(header.group(1)) : 0;
    if (version > VERSION) {
      return new Newer(version);
    }
    String body = text.substring(0, text.lastIndexOf('\n', text.length() - 2) + 1);
    if (version != VERSION || !text.equals(body + trailer(body))) {
      return new Damaged();
    }
    try {
      return entries(body.lines().skip(1).toList());
    } catch (IllegalArgumentException unknownEntry) {
      return new Damaged();
    }
  }

  private static Contents entries(List<String> lines) {
    Map<Address, Integer> words = new HashMap<>();
    Map<Integer, Long> values = new HashMap<>();
    Map<String, Variables.Change> variables = new HashMap<>();
    List<Address> pcs = List.of();
    for (String line : lines) {
      Matcher fields = WORD.matcher(line);
      if (fields.matches()) {
        words.put(new Address(hex(fields, 1)), (int) hex(fields, 2));
      } else if (fields.usePattern(WHILE_PC).matches()) {
        pcs = List.of(new Address(hex(fields, 1)), new Address(hex(fields, 2)));
      } else if (fields.usePattern(REGISTER).matches() && !pcs.isEmpty()) {
        values.put(new Register(Integer.parseInt(fields.group(1))).number(), hex(fields, 2));
      } else if (fields.usePattern(VARIABLE).matches()) {
        List<String> texts =
            QUOTED.matcher(fields.group(2)).results().map(found -> found.group(1)).toList();
        variables.put(
            fields.group(1), new Variables.Change(texts.get(0), texts.subList(1, texts.size())));
      } else if (!line.equals(RUNNING)) {
        throw new IllegalArgumentException(line);
      }
    }
    return new Contents(
        words,
        pcs.isEmpty()
            ? Optional.empty()
            : Optional.of(new KeptRegisters(pcs.get(0), pcs.get(1), values)),
        variables,
        lines.contains(RUNNING));
  }

  private static long hex(Matcher fields, int group) {
    return Long.parseUnsignedLong(fields.group(group), 16);
  }

  private static String trailer(String body) {
    CRC32 crc = new CRC32();
    crc.update(body.getBytes(ISO_8859_1));
    return "crc32 0x%08x\n".formatted(crc.getValue());
  }
}
