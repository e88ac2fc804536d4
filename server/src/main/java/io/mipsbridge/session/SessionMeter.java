package io.mipsbridge.session;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.dcache.Statistics;
import java.time.Duration;

/** Tells the observer what one connection does. Used on the event loop. */
final class SessionMeter {
  private final SessionObserver observer;
  private final DataCache cache;
  private Statistics told = new Statistics(0, 0, 0);

  SessionMeter(SessionObserver observer, DataCache cache) {
    this.observer = observer;
    this.cache = cache;
    observer.connected();
  }

  void served(String type, long arrivalNanos, boolean failed) {
    observer.served(type, Duration.ofNanos(System.nanoTime() - arrivalNanos), failed);
    Statistics now = cache.statistics();
    observer.cached(
        new Statistics(
            now.hits() - told.hits(),
            now.misses() - told.misses(),
            now.evictions() - told.evictions()));
    told = now;
  }

  void close() {
    observer.disconnected();
  }
}
