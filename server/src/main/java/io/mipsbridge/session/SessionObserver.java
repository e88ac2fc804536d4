package io.mipsbridge.session;

import io.mipsbridge.dcache.Statistics;
import java.time.Duration;

/** Told what connections do, for metrics. Called on event loops, so it must not wait. */
public interface SessionObserver {
  SessionObserver NONE = new SessionObserver() {};

  default void connected() {}

  default void disconnected() {}

  /** {@code type} is a name from the packet table, or {@code other}. */
  default void served(String type, Duration took, boolean failed) {}

  /** What a connection's cache has done since the last call. */
  default void cached(Statistics more) {}

  default void queued(Duration waited, boolean gotBoard) {}
}
