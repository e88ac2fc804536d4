package io.mipsbridge.it;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/**
 * The serial line between a bridge and a board, as a TCP relay on loopback that records, paces and
 * damages what passes. It serves one host at a time; a host may leave and return.
 */
public final class LineTap implements AutoCloseable {
  /** Decides the fate of each byte. Each direction calls it from a thread of its own. */
  public interface Filter {
    int DROP = -1;
    Filter NONE = (direction, value) -> value;

    /** Returns the byte to deliver (0 to 255), or {@link #DROP}. */
    int pass(Direction direction, int value);
  }

  /** Longer than the 50 ms for which an idle bridge holds back its last acknowledgement. */
  private static final Duration QUIET = Duration.ofMillis(300);

  private static final Pattern RESUME = Pattern.compile("0 c (0x)?1 ");

  private final ServerSocket listener;
  private final int boardPort;
  private final Traffic.Meter meter = new Traffic.Meter();
  private final AtomicInteger busyDirections = new AtomicInteger();
  private volatile List<Socket> connection = List.of();
  private volatile Filter filter = Filter.NONE;
  private volatile Optional<FaultInjector> faults = Optional.empty();
  private volatile int baud;
  private volatile long lastBusy = System.nanoTime();

  /** Starts unpaced and unfiltered. */
  public LineTap(int boardPort) {
    this.boardPort = boardPort;
    listener = Unchecked.get(() -> new ServerSocket(0, 0, InetAddress.getLoopbackAddress()));
    Unchecked.inBackground("line tap, to board", this::serve);
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** The LINK that reaches the board through this tap. */
  public String link() {
    return "tcp:127.0.0.1:" + port();
  }

  /** Paces both directions as an 8N1 line; 0 is unpaced. */
  public void setBaud(int baud) {
    this.baud = baud;
  }

  public void setFilter(Filter filter) {
    this.filter = filter;
  }

  /** Damages what has passed the filter, until {@link #mend()}. */
  public void inject(FaultInjector injector) {
    faults = Optional.of(injector);
  }

  public void mend() {
    faults = Optional.empty();
  }

  /** How long this many bytes occupy one direction of a line. */
  public static Duration timeOnLine(long bytes, int baud) {
    return Duration.ofSeconds(bytes * Pacer.BITS_PER_BYTE).dividedBy(baud);
  }

  /**
   * Waits until the line has been quiet for 300 ms, and returns all traffic since the last call.
   */
  public Traffic takeTraffic() {
    long deadline = System.nanoTime() + Child.PATIENCE.toNanos();
    long quiet = 0;
    while (quiet < QUIET.toNanos()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("the line never fell quiet");
      }
      long left = QUIET.toNanos() - quiet;
      Unchecked.run(() -> TimeUnit.NANOSECONDS.sleep(left));
      quiet = busyDirections.get() > 0 ? 0 : System.nanoTime() - lastBusy;
    }
    return meter.take();
  }

  /** As {@link #takeTraffic()}, but waits until there has been some. */
  public Traffic awaitTraffic() {
    long deadline = System.nanoTime() + Child.PATIENCE.toNanos();
    while (System.nanoTime() - deadline < 0) {
      Traffic traffic = takeTraffic();
      if (traffic.bytes() > 0) {
        return traffic;
      }
    }
    throw new IllegalStateException("nothing crossed the line");
  }

  /** Takes traffic until the board has been told to run. An earlier Ctrl-C would not reach it. */
  public void awaitResume() {
    StringBuilder sent = new StringBuilder();
    Eventually.holds(() -> RESUME.matcher(sent.append(awaitTraffic().toBoard())).find());
  }

  /** Pulls the cable: both ends see their connection close. The host may connect again. */
  public void cut() {
    connection.forEach(socket -> Unchecked.run(socket::close));
  }

  @Override
  public void close() {
    Unchecked.run(listener::close);
    cut();
  }

  private void serve() {
    while (!listener.isClosed()) {
      try (Socket host = listener.accept();
          Socket board = new Socket(InetAddress.getLoopbackAddress(), boardPort)) {
        connection = List.of(host, board);
        Thread toHost =
            Unchecked.inBackground(
                "line tap, to host", () -> relay(Direction.TO_HOST, board, host));
        relay(Direction.TO_BOARD, host, board);
        Unchecked.run(toHost::join);
      } catch (IOException closedOrNoBoard) {
        cut();
      }
    }
  }

  private void relay(Direction direction, Socket from, Socket to) {
    byte[] bytes = new byte[8192];
    try (from;
        to) {
      to.setTcpNoDelay(true);
      InputStream input = from.getInputStream();
      Pacer pacer = new Pacer(to.getOutputStream());
      boolean queued = false;
      for (int count = input.read(bytes); count >= 0; count = input.read(bytes)) {
        busyDirections.incrementAndGet();
        try {
          meter.add(direction, bytes, count);
          deliver(
              direction,
              Arrays.copyOf(bytes, filterInPlace(direction, bytes, count)),
              pacer,
              queued);
        } finally {
          lastBusy = System.nanoTime();
          busyDirections.decrementAndGet();
        }
        queued = input.available() > 0;
      }
    } catch (IOException oneEndLeft) {
      cut();
    }
  }

  private void deliver(Direction direction, byte[] bytes, Pacer pacer, boolean queued)
      throws IOException {
    List<FaultInjector.Piece> pieces =
        faults
            .map(injector -> injector.damage(direction, bytes))
            .orElseGet(() -> List.of(new FaultInjector.Piece(Duration.ZERO, bytes)));
    for (FaultInjector.Piece piece : pieces) {
      Unchecked.run(() -> TimeUnit.NANOSECONDS.sleep(piece.delay.toNanos()));
      pacer.send(piece.bytes, baud, queued && piece.delay.isZero());
    }
  }

  private int filterInPlace(Direction direction, byte[] bytes, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int value = filter.pass(direction, bytes[i] & 0xff);
      if (value != Filter.DROP) {
        bytes[kept++] = (byte) value;
      }
    }
    return kept;
  }
}
