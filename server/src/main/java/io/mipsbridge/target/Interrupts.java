package io.mipsbridge.target;

import io.mipsbridge.monitor.error.RefusedException;

/** Requests to stop the program. The one part of a target that any thread may use. */
public final class Interrupts {
  private volatile boolean requested;
  private volatile boolean abandoned;
  private volatile boolean mayBeLeft;
  private volatile boolean left;

  /** Stops the running program, or the next run as soon as it starts. */
  public void request() {
    requested = true;
  }

  public void withdraw() {
    requested = false;
  }

  /** As {@link #request}, but nobody is left to wait for a board that will not stop. */
  public void abandon() {
    abandoned = true;
  }

  /** Says whether {@link #leaveRunning} may come during the runs that follow. */
  public void expectLeaving(boolean expected) {
    mayBeLeft = expected;
  }

  /** As {@link #abandon}, but a program that has no trap in its way is not stopped. */
  public void leaveRunning() {
    left = true;
    abandon();
  }

  boolean expectsLeaving() {
    return mayBeLeft;
  }

  boolean leavesRunning() {
    return left;
  }

  boolean requested() {
    return requested || abandoned;
  }

  boolean abandoned() {
    return abandoned;
  }

  /** Long work calls this as it goes: on a slow line it would hold the board for minutes. */
  void requireClient() {
    if (abandoned) {
      throw new RefusedException("the debugger has gone");
    }
  }
}
