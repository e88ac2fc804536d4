package io.mipsbridge.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.monitor.link.ForwardingLink;
import io.mipsbridge.monitor.link.Link;
import java.time.Duration;

/** A link whose traffic goes into a trace. A separate console's is kept as comments. */
public record TracedLink(Link link, Trace trace, String label, boolean console)
    implements ForwardingLink {

  @Override
  public int read(byte[] buffer, Duration timeout) {
    int count = link.read(buffer, timeout);
    if (count > 0) {
      keep(false, new String(buffer, 0, count, ISO_8859_1));
    }
    return count;
  }

  @Override
  public void write(byte[] data) {
    keep(true, new String(data, ISO_8859_1));
    link.write(data);
  }

  private void keep(boolean toBoard, String bytes) {
    if (console) {
      trace.aside(label + " console", toBoard, bytes);
    } else {
      trace.serial(label, toBoard, bytes);
    }
  }

  @Override
  public boolean setBaud(int baud) {
    return noted("baud " + baud, link.setBaud(baud));
  }

  @Override
  public boolean sendBreak() {
    return noted("BREAK", link.sendBreak());
  }

  @Override
  public boolean setDtr(boolean asserted) {
    return noted("DTR " + asserted, link.setDtr(asserted));
  }

  @Override
  public boolean setRts(boolean asserted) {
    return noted("RTS " + asserted, link.setRts(asserted));
  }

  private boolean noted(String event, boolean happened) {
    if (happened) {
      trace.note(label + " " + event);
    }
    return happened;
  }
}
