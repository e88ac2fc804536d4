package io.mipsbridge.session;

import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.error.MonitorException;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sorts whatever went wrong into the two kinds of error. */
final class Failures {
  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

  private Failures() {}

  static MonitorException of(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    if (cause instanceof MonitorException known) {
      return known;
    }
    if (cause instanceof ConfigException mistake) {
      return new RefusedException(mistake.getMessage());
    }
    LOG.error("A fault in the bridge", cause);
    return new BoardLostException("A fault in the bridge: " + cause, cause);
  }
}
