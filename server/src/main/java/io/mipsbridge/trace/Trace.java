package io.mipsbridge.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mipsbridge.monitor.wire.Transcript;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes the serial side as captures are written: {@code >} to the board, {@code <} from it. Times
 * and all else are {@code #} comments, so the file can be replayed as it is.
 */
public final class Trace implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Trace.class);

  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private final PrintWriter out;
  private final long start = System.nanoTime();
  private String receivingOn = "";
  private long lastInput;
  private boolean lineIsOpen;
  private boolean spaceOwed;
  private boolean failed;

  private Trace(PrintWriter out) {
    this.out = out;
  }

  public static Trace to(Path file) throws IOException {
    Trace trace;
    try {
      trace =
          new Trace(
              new PrintWriter(new OutputStreamWriter(new FileOutputStream(file.toFile()), UTF_8)));
    } catch (FileNotFoundException e) {
      throw new IOException("Cannot write the trace to " + e.getMessage() + ".", e);
    }
    trace.note("mipsbridge trace, begun " + Instant.now() + "; times are in seconds");
    return trace;
  }

  /** A UART hands over a few bytes at a time, so input that follows closely joins the last line. */
  public synchronized void serial(String wire, boolean toBoard, String bytes) {
    long now = System.nanoTime();
    if (toBoard || !wire.equals(receivingOn) || now - lastInput > PAUSE_NANOS) {
      comment(wire);
      out.print(toBoard ? "> " : "< ");
    }
    // A line stays open until the next begins, and only then is it known to end in a space.
    String text = (spaceOwed ? " " : "") + bytes;
    spaceOwed = text.endsWith(" ");
    out.print(escape(spaceOwed ? text.substring(0, text.length() - 1) : text));
    lineIsOpen = true;
    receivingOn = toBoard ? "" : wire;
    lastInput = now;
    flush();
  }

  /** Bytes on any other wire. */
  public void aside(String wire, boolean inward, String bytes) {
    note(wire + (inward ? " > " : " < ") + escape(bytes));
  }

  public synchronized void note(String text) {
    comment(text);
    flush();
  }

  private void comment(String text) {
    endLine();
    out.print(String.format(Locale.ROOT, "# %.6f %s\n", (System.nanoTime() - start) / 1e9, text));
  }

  private void endLine() {
    // Editors strip a space at the end of a line.
    out.print((spaceOwed ? "\\x20" : "") + (lineIsOpen ? "\n" : ""));
    spaceOwed = false;
    lineIsOpen = false;
    receivingOn = "";
  }

  // checkError flushes, so the trace is there even if the bridge is killed.
  private void flush() {
    if (out.checkError() && !failed) {
      failed = true;
      LOG.warn("The trace file can no longer be written.");
    }
  }

  private static String escape(String bytes) {
    return bytes.chars().mapToObj(Transcript::escape).collect(Collectors.joining());
  }

  @Override
  public synchronized void close() {
    endLine();
    out.close();
  }
}
