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
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes the serial side as captures are written: {@code >} to the board, {@code <} from it. Times
 * and all else are {@code #} comments, so the file can be replayed as it is.
 */
public final class Trace implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Trace.class);

  private final PrintWriter out;
  private final long start = System.nanoTime();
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

  public void serial(String wire, boolean toBoard, String bytes) {
    write(wire, "\n" + (toBoard ? "> " : "< ") + escape(bytes));
  }

  /** Bytes on any other wire. */
  public void aside(String wire, boolean inward, String bytes) {
    note(wire + (inward ? " > " : " < ") + escape(bytes));
  }

  public void note(String text) {
    write(text, "");
  }

  private synchronized void write(String comment, String rest) {
    out.print(
        String.format(
            Locale.ROOT, "# %.6f %s%s\n", (System.nanoTime() - start) / 1e9, comment, rest));
    // checkError flushes, so the trace is whole even if the bridge is killed.
    if (out.checkError() && !failed) {
      failed = true;
      LOG.warn("The trace file can no longer be written.");
    }
  }

  private static String escape(String bytes) {
    String text = bytes.chars().mapToObj(Transcript::escape).collect(Collectors.joining());
    // Editors strip a space at the end of a line.
    return text.endsWith(" ") ? text.substring(0, text.length() - 1) + "\\x20" : text;
  }

  @Override
  public synchronized void close() {
    out.close();
  }
}
