package io.mipsbridge.monitor.link;

import com.fazecast.jSerialComm.SerialPort;
import io.mipsbridge.monitor.error.BoardLostException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A serial device or pseudo-terminal. */
public final class SerialLink implements Link {
  private static final int READER_WAKE_MILLIS = 100;
  private static final int BACKLOG_CHUNKS = 1024;
  private static final Duration WRITE_PATIENCE = Duration.ofSeconds(5);
  private static final Duration LONGEST_DRAIN = Duration.ofSeconds(1);
  private static final int DRIVER_BUFFER = 4096;
  private static final long SLOWEST_FRAME_BITS = 12;
  private static final byte[] FAILED = new byte[0];

  private final String name;
  private final SerialPort port;
  private final BlockingQueue<byte[]> received = new LinkedBlockingQueue<>(BACKLOG_CHUNKS);
  private ByteBuffer unread = ByteBuffer.allocate(0);
  private final ExecutorService writer;
  private volatile boolean failed;
  private long sentBy = System.nanoTime();
  private int baud;

  private SerialLink(String name, SerialPort port, int baud) {
    this.name = name;
    this.port = port;
    this.writer = Executors.newSingleThreadExecutor(work -> daemon("serial output " + name, work));
    this.baud = baud;
  }

  /** Opens and locks a device, which raises its DTR and RTS. */
  public static SerialLink open(String device, SerialSettings settings) {
    SerialLink link =
        new SerialLink(
            device, SerialDevices.open(device, port -> configure(port, settings)), settings.baud());
    daemon("serial input " + device, link::pump).start();
    return link;
  }

  private static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  private static void configure(SerialPort port, SerialSettings settings) {
    port.setComPortParameters(
        settings.baud(),
        8,
        settings.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
        switch (settings.parity()) {
          case NONE -> SerialPort.NO_PARITY;
          case ODD -> SerialPort.ODD_PARITY;
          case EVEN -> SerialPort.EVEN_PARITY;
        });
    port.setFlowControl(
        switch (settings.flowControl()) {
          case NONE -> SerialPort.FLOW_CONTROL_DISABLED;
          case RTSCTS -> SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED;
          case XONXOFF ->
              SerialPort.FLOW_CONTROL_XONXOFF_IN_ENABLED
                  | SerialPort.FLOW_CONTROL_XONXOFF_OUT_ENABLED;
        });
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READER_WAKE_MILLIS, 0);
  }

  // The driver's time-outs come in tenths of a second, and changing one reconfigures the port.
  // So one thread reads with a fixed time-out, and callers wait on the queue with their own.
  private void pump() {
    byte[] buffer = new byte[4096];
    for (int count = 0; count >= 0 && port.isOpen(); ) {
      count = port.readBytes(buffer, buffer.length);
      if (count > 0) {
        keep(Arrays.copyOf(buffer, count));
      }
    }
    failed = true;
    keep(FAILED);
    // While it is open, Linux gives an adapter that comes back another name.
    port.closePort();
  }

  private void keep(byte[] chunk) {
    while (!received.offer(chunk)) {
      received.poll();
    }
  }

  /** False once the device has gone away, as an unplugged adapter does, or has jammed. */
  public boolean isAlive() {
    return !failed;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int read(byte[] buffer, Duration timeout) {
    if (!unread.hasRemaining()) {
      try {
        byte[] chunk = received.poll(failed ? 0 : timeout.toNanos(), TimeUnit.NANOSECONDS);
        unread = ByteBuffer.wrap(chunk == null ? FAILED : chunk);
      } catch (InterruptedException e) {
        throw Pause.interrupted(e);
      }
    }
    int count = Math.min(buffer.length, unread.remaining());
    if (count == 0 && failed) {
      throw gone();
    }
    unread.get(buffer, 0, count);
    return count;
  }

  // The driver's write blocks for as long as flow control says, so another thread does it.
  @Override
  public void write(byte[] data) {
    if (failed) {
      throw gone();
    }
    Future<Integer> written = writer.submit(() -> port.writeBytes(data, data.length));
    try {
      long limit = WRITE_PATIENCE.toNanos() + nanosOnLine(DRIVER_BUFFER + data.length);
      if (written.get(limit, TimeUnit.NANOSECONDS) != data.length) {
        failed = true;
      }
    } catch (TimeoutException e) {
      failed = true;
      throw new BoardLostException(
          name + " takes no output. Check the cable, and flow-control=.", e);
    } catch (ExecutionException e) {
      failed = true;
    } catch (InterruptedException e) {
      throw Pause.interrupted(e);
    }
    if (failed) {
      throw gone();
    }
    long now = System.nanoTime();
    sentBy = now + Math.max(0, sentBy - now) + nanosOnLine(data.length);
  }

  private long nanosOnLine(int bytes) {
    return TimeUnit.SECONDS.toNanos(SLOWEST_FRAME_BITS * bytes) / baud;
  }

  // A new rate or a BREAK would garble what has not left the UART yet, and closing discards it.
  private void drain() {
    Pause.lasting(Duration.ofNanos(Math.min(sentBy - System.nanoTime(), LONGEST_DRAIN.toNanos())));
    sentBy = System.nanoTime();
  }

  private BoardLostException gone() {
    return new BoardLostException(name + " has gone away. Plug it in again, then reconnect.");
  }

  @Override
  public int baud() {
    return baud;
  }

  @Override
  public boolean setBaud(int newBaud) {
    drain();
    if (!port.setBaudRate(newBaud)) {
      port.setBaudRate(baud);
      return false;
    }
    baud = newBaud;
    return true;
  }

  @Override
  public boolean sendBreak() {
    drain();
    if (!port.setBreak()) {
      return false;
    }
    Pause.lasting(Pause.BREAK);
    return port.clearBreak();
  }

  @Override
  public boolean setDtr(boolean asserted) {
    return asserted ? port.setDTR() : port.clearDTR();
  }

  @Override
  public boolean setRts(boolean asserted) {
    return asserted ? port.setRTS() : port.clearRTS();
  }

  @Override
  public void close() {
    try {
      drain();
    } finally {
      failed = true;
      writer.shutdown();
      port.closePort();
    }
  }
}
