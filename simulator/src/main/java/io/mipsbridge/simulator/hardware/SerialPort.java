package io.mipsbridge.simulator.hardware;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.TimeUnit;

/**
 * A UART and the line to its host.
 *
 * <p>The last character transmitted is held back until {@link #release}. So a host that has seen
 * the end of a message cannot answer before the firmware has done what follows that message, such
 * as discarding its input, however the threads are scheduled.
 */
public final class SerialPort {
  /** What {@link #receive} returns for a BREAK. */
  public static final int BREAK = 0x100;

  private static final int NOMINAL_BAUD = 9600;
  private static final int BITS_A_CHARACTER = 10;
  static final int FIFO_BYTES = 16;
  private static final int BURST_BYTES = 4096;

  /** How far the firmware may run ahead of the line, so that a late wake-up leaves no gap. */
  private static final long LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(30);

  private final Wire toBoard = new Wire();
  private final Wire toHost = new Wire();

  /** Characters that have been looked at, and so taken off the wire, but not received. */
  private final Deque<Integer> arrived = new ArrayDeque<>();

  private final ControlPanel panel;
  private final boolean paced;
  private final int bootBaud;
  private final byte[] held;
  private int heldCount;
  private volatile int baud;
  private volatile int hostBaud;

  /** A rate of 0 gives an unpaced line, which the firmware takes for 9600 baud. */
  public SerialPort(ControlPanel panel, int baud) {
    this.panel = panel;
    this.paced = baud != 0;
    this.bootBaud = paced ? baud : NOMINAL_BAUD;
    this.baud = bootBaud;
    this.held = new byte[paced ? FIFO_BYTES : BURST_BYTES];
  }

  public int hostRead(byte[] buffer, long timeoutNanos) {
    return toHost.read(buffer, timeoutNanos);
  }

  public void hostWrite(byte[] bytes) {
    for (int from = 0; from < bytes.length; from += BURST_BYTES) {
      hostSend(Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + BURST_BYTES)), false);
    }
  }

  public void hostBreak() {
    hostSend(new byte[1], true);
  }

  private void hostSend(byte[] bytes, boolean isBreak) {
    int rate = hostBaud;
    toBoard.send(bytes, isBreak, rate, characterNanos(rate == 0 ? baud : rate));
    panel.wake();
  }

  public void setHostBaud(int rate) {
    hostBaud = rate;
    toHost.setReceiverBaud(rate);
  }

  public int baud() {
    return baud;
  }

  public void reset() {
    release();
    toBoard.clear();
    arrived.clear();
    setBaud(bootBaud);
  }

  /** What was already transmitted goes out at the old rate. */
  public void setBaud(int rate) {
    int old = baud;
    toBoard.setReceiverBaud(rate);
    baud = rate;
    send(heldCount, old);
  }

  /** The next character that has arrived, {@link #BREAK}, or -1. */
  public int receive() {
    return arrived.isEmpty() ? toBoard.take() : arrived.remove();
  }

  /** What {@link #receive} would return. */
  public int peek() {
    return available(1) == 0 ? -1 : arrived.element();
  }

  /** Takes the first such character out of what has arrived, and tells whether there was one. */
  public boolean remove(int character) {
    return available(BURST_BYTES) > 0 && arrived.removeFirstOccurrence(character);
  }

  /** How many characters could be received now, up to a limit. */
  int available(int limit) {
    for (int next; arrived.size() < limit && (next = toBoard.take()) >= 0; ) {
      arrived.add(next);
    }
    return Math.min(limit, arrived.size());
  }

  public long nanosUntilInput() {
    return arrived.isEmpty() ? toBoard.nanosUntilWorthReading() : 0;
  }

  public void transmit(int value) {
    if (heldCount == held.length) {
      release();
    }
    if (heldCount == 0) {
      awaitLine(LEAD_NANOS);
    }
    held[heldCount++] = (byte) value;
  }

  public void release() {
    send(heldCount, baud);
  }

  /** Waits until only the last character is still to go, as a driver that polls its UART does. */
  public void catchUp() {
    if (paced && heldCount > 0) {
      send(heldCount - 1, baud);
      awaitLine(0);
    }
  }

  private void awaitLine(long leadNanos) {
    for (long nanos; paced && (nanos = toHost.nanosUntilIdle() - leadNanos) > 0; ) {
      panel.pause(nanos);
    }
  }

  private void send(int count, int rate) {
    if (count > 0) {
      toHost.send(Arrays.copyOf(held, count), false, rate, characterNanos(rate));
      heldCount -= count;
      System.arraycopy(held, count, held, 0, heldCount);
    }
  }

  private long characterNanos(int rate) {
    return paced ? TimeUnit.SECONDS.toNanos(BITS_A_CHARACTER) / rate : 0;
  }
}
