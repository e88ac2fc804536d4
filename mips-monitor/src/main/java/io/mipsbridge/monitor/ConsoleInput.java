package io.mipsbridge.monitor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Wires;
import java.time.Duration;
import java.util.HashSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Types to the running program. What the program has not read waits in the monitor's own queue, and
 * becomes a command if a ^C or a crash brings the prompt. So a line's end is sent only when the
 * program's echo has shown that it has read the line, and a line without its end is erased before
 * the bridge sends a CR of its own.
 */
final class ConsoleInput implements Modes.Luggage {
  // A 16550's FIFO, which is all that holds input while the program does not call the monitor.
  private static final int MOST_AT_ONCE = 16;
  private static final int REMEMBERED = 1024;
  // Shorter text could be part of any output, so it counts as an echo only if nothing follows it.
  private static final int DISTINCTIVE = 6;
  private static final Duration ECHO_WAIT = Duration.ofMillis(500);
  private static final Duration SETTLE = Duration.ofMillis(30);
  private static final Duration BEFORE_NOTICE = Duration.ofSeconds(3);
  // Editing keys and escape sequences, which programs do not echo as they are.
  private static final Pattern INVISIBLE =
      Pattern.compile("\\e[\\[O][0-9;]*[@-~]?|[ -~]?[\\x08\\x7f]|[^ -~\\n]");

  private final Modes modes;
  private final Wires wires;
  private final MonitorListener listener;
  private final Set<String> said = new HashSet<>();
  private final StringBuilder line = new StringBuilder();
  // All that is not known to have been read, the text whose echo would show it, and the output
  // since.
  private final StringBuilder unread = new StringBuilder();
  private String awaited = "";
  private final StringBuilder heard = new StringBuilder();

  private Deadline nextBatch = Deadline.in(Duration.ZERO);
  private Deadline settled = nextBatch;
  private Deadline noticeDue = nextBatch;

  ConsoleInput(Modes modes, MonitorListener listener) {
    this.modes = modes;
    this.wires = modes.wires;
    this.listener = listener;
  }

  void hear(byte[] output) {
    if (!awaited.isEmpty()) {
      append(heard, sevenBits(new String(output, ISO_8859_1)));
      settled = wires.console().deadline(SETTLE, 2);
    }
  }

  /** Sends what may be sent now, to a program that is known to be running. */
  void type(TypeAhead source) {
    if (!awaited.isEmpty() && hasBeenEchoed()) {
      awaited = "";
      unread.setLength(0);
      nextBatch = Deadline.in(Duration.ZERO);
    }
    String batch = nextBatch.passed() ? takeBatch(source) : "";
    if (batch.isEmpty()) {
      return;
    }
    wires.console().write(batch);
    append(unread, batch);
    String text = sevenBits(batch).replace('\r', '\n');
    if (text.contains("\n")) {
      line.setLength(0);
    }
    String rest = text.substring(text.lastIndexOf('\n') + 1);
    append(line, rest);
    if (!visible(rest).isEmpty()) {
      awaited = visible(rest);
      heard.setLength(0);
      noticeDue = Deadline.in(BEFORE_NOTICE);
    }
    // A program that reads single keys may echo none, so only a line's end waits for ever.
    nextBatch =
        wires
            .console()
            .deadline(source.expectsEcho() && !awaited.isEmpty() ? ECHO_WAIT : Duration.ZERO, 0);
  }

  private String takeBatch(TypeAhead source) {
    StringBuilder batch = new StringBuilder();
    boolean lineIsRead = awaited.isEmpty();
    for (OptionalInt next = source.peek();
        next.isPresent() && batch.length() < MOST_AT_ONCE;
        next = source.peek()) {
      int value = next.getAsInt();
      boolean endsLine = (value & 0x7f) == '\n' || (value & 0x7f) == '\r';
      if (endsLine && !lineIsRead && source.expectsEcho()) {
        if (batch.isEmpty() && noticeDue.passed()) {
          sayOnce(
              "The program has not echoed what was typed, so the line's end is held back: the monitor could take an unread line for a command. If the program reads without an echo, give the board input-echo=off.");
        }
        break;
      }
      source.remove();
      if (TypeAhead.isReserved((byte) value)) {
        sayOnce(
            "The byte 0x%02x was not passed to the program: the monitor would act on it."
                .formatted(value));
      } else if (value > 0x7f && !wires.console().link().carriesEightBits()) {
        sayOnce("Bytes above 0x7f are not passed to the program: this link carries seven bits.");
      } else {
        batch.append((char) value);
        lineIsRead &= visible(sevenBits(batch.toString())).isBlank();
      }
    }
    return batch.toString();
  }

  // The queue is read in order, so the echo of the last text vouches for all before it.
  private boolean hasBeenEchoed() {
    String echo = visible(heard.toString());
    return (awaited.length() >= DISTINCTIVE && echo.contains(awaited))
        || (echo.endsWith(awaited) && settled.passed());
  }

  /**
   * Whether the board's last line is its prompt, followed by an echo of what the program left
   * unread.
   */
  boolean reachedAPrompt() {
    if (unread.isEmpty() || holdsAPrompt()) {
      return false;
    }
    String text = modes.channel.text();
    return wires.prompts().stream().anyMatch(text.substring(text.lastIndexOf('\n') + 1)::contains);
  }

  /** Whether the user has typed the prompt's own text, whose echo is then no prompt. */
  boolean holdsAPrompt() {
    return wires.prompts().stream().map(String::strip).anyMatch(line.toString()::contains);
  }

  /** Takes the unfinished line off the command line, if it may have got there. */
  void erase() {
    if (!unread.isEmpty()) {
      wires.console().write("\b".repeat(line.length()));
      modes.console.doubtLine();
    }
    forget();
  }

  /**
   * Debug mode on the same line throws unread input away. Where it echoes that input, it is known,
   * and is typed again in the next run.
   */
  void programStopped(TypeAhead source) {
    if (!wires.shared() || unread.isEmpty()) {
      return;
    }
    Deadline giveUp = wires.console().deadline(ECHO_WAIT, REMEMBERED);
    do {
      modes.channel.poll(SETTLE);
    } while (!modes.channel.quiet() && !giveUp.passed());
    String echo = modes.channel.text().replace("\r\n", "\n");
    modes.channel.forgetText();
    IntStream.range(0, unread.length())
        .mapToObj(unread::substring)
        .filter(
            rest ->
                !echo.isEmpty()
                    && echo.equals(sevenBits(rest).replace('\r', '\n').replace("\b", "")))
        .findFirst()
        .ifPresent(source::putBack);
    forget();
  }

  void forget() {
    line.setLength(0);
    unread.setLength(0);
    awaited = "";
    nextBatch = Deadline.in(Duration.ZERO);
  }

  // A console on a line of its own keeps its queue until the prompt reads it.
  @Override
  public void beforeLeaving() {
    erase();
  }

  @Override
  public void afterEntering() {}

  private void sayOnce(String text) {
    if (said.add(text)) {
      listener.notice(text);
    }
  }

  private static String visible(String text) {
    return INVISIBLE.matcher(text).replaceAll("");
  }

  private static String sevenBits(String text) {
    return text.chars()
        .mapToObj(value -> Character.toString(value & 0x7f))
        .collect(Collectors.joining());
  }

  private static void append(StringBuilder kept, String text) {
    kept.append(text).delete(0, Math.max(0, kept.length() - REMEMBERED));
  }
}
