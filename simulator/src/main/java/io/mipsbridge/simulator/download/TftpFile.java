package io.mipsbridge.simulator.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.simulator.hardware.ControlPanel;
import io.mipsbridge.simulator.hardware.Hardware;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.time.Duration;
import java.util.regex.Pattern;
import org.apache.commons.net.tftp.TFTP;
import org.apache.commons.net.tftp.TFTPClient;
import org.jspecify.annotations.Nullable;

/** Fetches {@code HOST:FILE}. The board's network is this machine's loopback and nothing more. */
public final class TftpFile {
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(\\.(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)){3}");
  private static final Duration PACKET_WAIT = Duration.ofSeconds(2);
  private static final int TRIES = 3;
  private static final int LARGEST_FILE = 64 * 1024 * 1024;

  private TftpFile() {}

  /** Returns null if the file cannot be had. */
  public static @Nullable LineSource open(String name, Hardware hardware) {
    int colon = name.indexOf(':');
    if (colon < 0 || hardware.tftpPort() == 0 || !isLoopback(name.substring(0, colon))) {
      return null;
    }
    String host = name.substring(0, colon);
    Contents contents = new Contents(hardware.panel());
    try (TFTPClient client = new TFTPClient()) {
      InetAddress loopback = InetAddress.getLoopbackAddress();
      InetAddress server = host.equals("localhost") ? loopback : InetAddress.getAllByName(host)[0];
      client.setDefaultTimeout(PACKET_WAIT);
      client.setMaxTimeouts(TRIES);
      client.open(0, loopback);
      client.receiveFile(
          name.substring(colon + 1), TFTP.BINARY_MODE, contents, server, hardware.tftpPort());
      return new TextLines(contents.text.toString());
    } catch (IOException e) {
      return null;
    }
  }

  /** Goes by the spelling alone, so that no name is ever looked up. */
  private static boolean isLoopback(String host) {
    return LOOPBACK.matcher(host).matches();
  }

  private static final class Contents extends OutputStream {
    private final StringBuilder text = new StringBuilder();
    private final ControlPanel panel;

    Contents(ControlPanel panel) {
      this.panel = panel;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
      panel.check();
      if (text.length() + count > LARGEST_FILE) {
        throw new IOException("the file is too large for the board");
      }
      text.append(new String(bytes, offset, count, ISO_8859_1));
    }
  }
}
