package io.mipsbridge.target;

import io.mipsbridge.monitor.MonitorListener;
import io.mipsbridge.monitor.prompt.Variables;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Passes what the monitor says unasked to the user, the journal and the target. */
final class Relay implements MonitorListener {
  private final TargetListener listener;
  private final Journal journal;
  private final Set<String> warned = new HashSet<>();
  private Runnable onRestart = () -> {};
  private Runnable onDoubt = () -> {};
  private boolean warnings = true;

  Relay(TargetListener listener, Journal journal) {
    this.listener = listener;
    this.journal = journal;
  }

  /** The monitor speaks while it connects, before there is a target to tell. */
  void tellTarget(Runnable onRestart, Runnable onDoubt) {
    this.onRestart = onRestart;
    this.onDoubt = onDoubt;
  }

  void showWarnings(boolean show) {
    warnings = show;
  }

  @Override
  public void programOutput(byte[] bytes) {
    listener.programOutput(bytes);
  }

  @Override
  public void notice(String text) {
    listener.notice(text);
  }

  @Override
  public void warning(String text) {
    // A trap is placed anew after every step, and would bring its warning each time.
    if (warnings && warned.add(text)) {
      listener.notice(text);
    }
  }

  @Override
  public void restarted() {
    onRestart.run();
  }

  @Override
  public void inDoubt() {
    onDoubt.run();
  }

  @Override
  public void variablesChanged(Map<String, Variables.Change> changes) {
    journal.variablesAre(changes);
  }
}
