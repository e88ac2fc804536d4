package io.mipsbridge.monitor.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.monitor.link.Link;
import java.time.Duration;

/** A link read a byte at a time, with deadlines that allow for its rate. */
public final class Line {
  /** What {@link #read} returns when nothing came in time. */
  public static final int SILENCE = -1;

  // Start, eight data bits, parity and two stop bits: the slowest framing.
  private static final long BITS_PER_BYTE = 12;
  private static final int MAX_DISCARD = 1 << 16;

  private final Link link;
  private final byte[] buffer = new byte[4096];
  private int position;
  private int limit;
  private boolean answerDue;
  private Deadline allSent = Deadline.in(Duration.ZERO);
  private long lastInputNanos = System.nanoTime();
  private long bytesSent;
  private long bytesReceived;
  private long roundTrips;

  /** A line that is the link's only reader. */
  public Line(Link link) {
    this.link = link;
  }

  /** Returns the link beneath. */
  public Link link() {
    return link;
  }

  /** Sends a byte for each char. */
  public void write(String text) {
    write(text.getBytes(ISO_8859_1));
  }

  /** Sends the bytes. */
  public void write(byte[] data) {
    link.write(data);
    bytesSent += data.length;
    answerDue = true;
    allSent = deadline(Duration.ZERO, data.length);
  }

  /** The moment {@code wait} from now, plus the time for the last writes and for an answer. */
  public Deadline deadline(Duration wait, int answerBytes) {
    return Deadline.in(
        wait.plus(allSent.remaining())
            .plusNanos(BITS_PER_BYTE * answerBytes * 1_000_000_000L / link.baud()));
  }

  /** The next byte, or {@link #SILENCE}. What has already arrived is returned however late. */
  public int read(Deadline deadline) {
    while (position == limit) {
      boolean lastTry = deadline.passed();
      limit = link.read(buffer, deadline.remaining());
      position = 0;
      bytesReceived += limit;
      lastInputNanos = limit > 0 ? System.nanoTime() : lastInputNanos;
      if (limit > 0 && answerDue) {
        roundTrips++;
        answerDue = false;
        // The rate may be only a guess, and this shows that the bytes have left.
        allSent = Deadline.in(Duration.ZERO);
      }
      if (limit == 0 && lastTry) {
        return SILENCE;
      }
    }
    return buffer[position++] & 0xff;
  }

  /** The next byte, unless the line stays quiet for {@code wait}. */
  public int read(Duration wait) {
    return read(deadline(wait, 1));
  }

  /** Returns whether a byte has been received that {@link #read} has not given out yet. */
  public boolean hasInput() {
    return position < limit;
  }

  /** Returns whether a byte could be read at once, looking at the link too. */
  public boolean inputArrived() {
    boolean arrived = readNow() != SILENCE;
    position -= arrived ? 1 : 0;
    return arrived;
  }

  /** The next byte if it is already here. */
  public int readNow() {
    return read(Deadline.in(Duration.ZERO));
  }

  /** Drops input until the line has been quiet for {@code quiet}, or has proved endless. */
  public void discardInput(Duration quiet) {
    int dropped = 0;
    while (dropped < MAX_DISCARD && read(Deadline.in(quiet)) != SILENCE) {
      dropped++;
    }
  }

  Duration silence() {
    return Duration.ofNanos(System.nanoTime() - lastInputNanos);
  }

  long bytesCarried() {
    return bytesSent + bytesReceived;
  }

  /** Returns what has crossed this line. */
  public Traffic traffic() {
    return new Traffic(bytesSent, bytesReceived, roundTrips);
  }
}
