package io.mipsbridge.monitor.error;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Something asked of a board did not happen. The message is written for the user. */
public abstract sealed class MonitorException extends RuntimeException
    permits RefusedException, BoardLostException {
  private static final long serialVersionUID = 1L;

  MonitorException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
