package io.mipsbridge.monitor.wire;

import io.mipsbridge.monitor.link.Link;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one or two lines to a board, and the settings that every mode obeys. */
public final class Wires {
  private final Line host;
  private final Line console;
  private Patience patience;
  private List<String> prompts;

  /** {@code console} is null when the prompt is on the line that carries the packets. */
  public Wires(Link host, @Nullable Link console, Patience patience, List<String> prompts) {
    this.host = new Line(host);
    this.console = console == null ? this.host : new Line(console);
    this.patience = patience;
    this.prompts = List.copyOf(prompts);
  }

  /** Carries packets and downloads. */
  public Line host() {
    return host;
  }

  /** Carries the prompt and the program's output. */
  public Line console() {
    return console;
  }

  public boolean shared() {
    return host == console;
  }

  public Patience patience() {
    return patience;
  }

  public void setPatience(Patience patience) {
    this.patience = patience;
  }

  /** Each text that counts as the monitor's prompt. */
  public List<String> prompts() {
    return prompts;
  }

  public void setPrompts(List<String> prompts) {
    this.prompts = List.copyOf(prompts);
  }

  public Traffic traffic() {
    return shared() ? host.traffic() : host.traffic().plus(console.traffic());
  }
}
