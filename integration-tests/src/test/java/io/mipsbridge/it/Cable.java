package io.mipsbridge.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.simulator.Uart;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Leads from a UART of a {@link WiredBoard} to a TCP port or a pseudo-terminal. A program that
 * opens the pseudo-terminal must have {@link UartShim} loaded.
 */
final class Cable implements AutoCloseable {
  private static final int MARK = 0xff;

  private final Supplier<Optional<Uart>> uart;
  private final Consumer<String> onSignal;
  private final TemporaryFolder folder = TemporaryFolder.create();
  private final ServerSocket listener =
      Unchecked.get(() -> new ServerSocket(0, 0, InetAddress.getLoopbackAddress()));
  private final List<String> signals = new CopyOnWriteArrayList<>();
  private final StringBuffer sent = new StringBuffer();
  private volatile Socket host = new Socket();
  private volatile Hold hold;
  private volatile Child socat;
  private volatile boolean isDevice;
  private volatile boolean unplugged;
  private volatile int hostBaud;

  /** Keeps back what the host sends, from the bytes that complete a pattern. */
  record Hold(Pattern pattern, int from, CountDownLatch reached, CountDownLatch released) {
    void awaitReached() {
      assertThat(Unchecked.get(() -> reached.await(Child.PATIENCE.toSeconds(), TimeUnit.SECONDS)))
          .as("the host sent %s", pattern)
          .isTrue();
    }

    void release() {
      released.countDown();
    }
  }

  Cable(Supplier<Optional<Uart>> uart, Consumer<String> onSignal) {
    this.uart = uart;
    this.onSignal = onSignal;
    Unchecked.inBackground("cable, accepting", this::accept);
    Unchecked.inBackground("cable, to host", this::carryToHost);
  }

  int port() {
    return listener.getLocalPort();
  }

  String tcp() {
    return "tcp:127.0.0.1:" + port();
  }

  /** A symlink, as udev makes for an adapter. */
  String device() {
    if (!isDevice) {
      isDevice = true;
      plugIn();
    }
    return folder.path().resolve("adapter").toString();
  }

  void unplug() {
    unplugged = true;
    Unchecked.run(host::close);
    if (socat != null) {
      socat.close();
      socat = null;
    }
  }

  void plugIn() {
    unplugged = false;
    if (isDevice) {
      socat = PseudoTerminal.start(Path.of(device()), port());
    }
  }

  /** What the host's UART has done, such as {@code line 9600 8N1 none} and {@code dtr off}. */
  List<String> signals() {
    return signals;
  }

  /** All the data from the host. */
  String sent() {
    return sent.toString();
  }

  int hostBaud() {
    return hostBaud;
  }

  Hold holdAt(String regex) {
    hold =
        new Hold(
            Pattern.compile(regex, Pattern.DOTALL),
            sent.length(),
            new CountDownLatch(1),
            new CountDownLatch(1));
    return hold;
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket newcomer = listener.accept();
        if (unplugged) {
          newcomer.close();
        } else {
          newcomer.setTcpNoDelay(true);
          host = newcomer;
          Unchecked.inBackground("cable, to board", () -> carryToBoard(newcomer));
        }
      } catch (IOException closed) {
        // The loop ends if it was the listener.
      }
    }
  }

  private void carryToBoard(Socket from) {
    try (from) {
      InputStream input = new BufferedInputStream(from.getInputStream());
      ByteArrayOutputStream data = new ByteArrayOutputStream();
      for (int value = input.read(); value >= 0; value = input.read()) {
        boolean marked = isDevice && value == MARK;
        int next = marked ? input.read() : value;
        if (marked && next != MARK) {
          deliver(data);
          signal(next, input);
        } else {
          data.write(next);
        }
        if (input.available() == 0) {
          deliver(data);
        }
      }
    } catch (IOException hostLeft) {
      // The board does not notice.
    }
  }

  private void signal(int first, InputStream rest) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int c = first; c >= 0 && c != '\n'; c = rest.read()) {
      text.append((char) c);
    }
    String signal = text.toString();
    if (signal.startsWith("line ")) {
      hostBaud = Integer.parseInt(signal.split(" ", -1)[1]);
      uart.get().ifPresent(port -> port.setHostBaud(hostBaud));
    } else if (signal.equals("break on")) {
      uart.get().ifPresent(Uart::sendBreak);
    }
    onSignal.accept(signal);
    signals.add(signal);
  }

  private void deliver(ByteArrayOutputStream data) {
    sent.append(data.toString(ISO_8859_1));
    Hold wanted = hold;
    if (wanted != null && wanted.pattern().matcher(sent.substring(wanted.from())).find()) {
      hold = null;
      wanted.reached().countDown();
      Unchecked.run(wanted.released()::await);
    }
    uart.get().ifPresent(port -> port.write(data.toByteArray()));
    data.reset();
  }

  private void carryToHost() {
    byte[] buffer = new byte[4096];
    while (!listener.isClosed()) {
      Optional<Uart> port = uart.get();
      try {
        if (port.isEmpty()) {
          Unchecked.run(() -> Thread.sleep(10));
        } else {
          int count = port.get().read(buffer, Duration.ofMillis(100));
          host.getOutputStream().write(buffer, 0, count);
        }
      } catch (IOException nobodyListens) {
        // What a board says to a loose cable is lost.
      }
    }
  }

  @Override
  public void close() {
    Unchecked.run(listener::close);
    unplug();
    folder.close();
  }
}
