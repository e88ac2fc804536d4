package io.mipsbridge.session;

import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.Lease;
import io.mipsbridge.target.Outcome;

/** The board that a connection is debugging, with the settings that it has changed. */
final class Inferior {
  private final Lease lease;
  private BoardSpec settings;
  private volatile Outcome lastOutcome = Outcome.TRAPPED;

  Inferior(Lease lease) {
    this.lease = lease;
    this.settings = lease.board().spec();
  }

  Lease lease() {
    return lease;
  }

  BoardSpec settings() {
    return settings;
  }

  void change(BoardSpec changed) {
    settings = changed;
  }

  boolean optimizes() {
    return settings.get(BoardKeys.OPTIMIZE);
  }

  Outcome lastOutcome() {
    return lastOutcome;
  }

  void stoppedWith(Outcome outcome) {
    lastOutcome = outcome;
  }
}
