package io.mipsbridge.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mipsbridge.rsp.Client;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Text for gdb's console. gdb takes it only during a resume or a monitor command, so at other times
 * it is kept. Used on the event loop.
 */
final class GdbConsole {
  private static final int MAX_KEPT = 64 * 1024;
  private static final int ROOM_FOR_NOTICES = 4 * 1024;
  private static final int PER_PACKET = 1024;

  /** Where the bridge's own words go when they must stay out of the program's output. */
  interface Aside {
    void notice(String text);

    void dropped(long bytes);
  }

  private final Client client;
  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private @Nullable Aside aside;
  private boolean open;
  private long dropped;

  GdbConsole(Client client) {
    this.client = client;
  }

  void speakAside(Aside other) {
    aside = other;
  }

  void open() {
    open = true;
    flush();
  }

  void close() {
    flush();
    open = false;
  }

  /**
   * The program's output, which is dropped rather than piled up for a client that does not read.
   */
  void output(byte[] bytes) {
    sendOrKeep(bytes, MAX_KEPT);
  }

  /** A program that has filled the backlog does not silence the bridge. */
  void notice(String text) {
    if (aside != null) {
      aside.notice(text);
    } else {
      sendOrKeep(("mipsbridge: " + text + "\n").getBytes(UTF_8), MAX_KEPT + ROOM_FOR_NOTICES);
    }
  }

  /** A monitor command's answer, which is sent whole, after all that was kept. */
  void answer(String text) {
    open();
    send(text.getBytes(UTF_8));
  }

  private void sendOrKeep(byte[] bytes, int mostKept) {
    if (open && client.keepsUp()) {
      flush();
      send(bytes);
    } else {
      int taken = Math.min(bytes.length, Math.max(0, mostKept - kept.size()));
      kept.write(bytes, 0, taken);
      dropped += bytes.length - taken;
    }
  }

  private void send(byte[] bytes) {
    for (int at = 0; at < bytes.length; at += PER_PACKET) {
      client.send(
          "O" + HexFormat.of().formatHex(bytes, at, Math.min(bytes.length, at + PER_PACKET)));
    }
  }

  void flush() {
    if (!open) {
      return;
    }
    send(kept.toByteArray());
    kept.reset();
    if (dropped > 0 && aside != null) {
      aside.dropped(dropped);
    } else if (dropped > 0) {
      send(("\nmipsbridge: " + dropped + " bytes of output were dropped.\n").getBytes(UTF_8));
    }
    dropped = 0;
  }
}
