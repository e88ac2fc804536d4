package io.mipsbridge.lab;

import static java.util.Objects.requireNonNull;

/** A mistake in what the user wrote. The message names it. */
public final class ConfigException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public ConfigException(String message) {
    super(message);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
