package io.mipsbridge.target;

/**
 * Ends the wait for a program that is to run on unwatched. Nothing more may be asked of its target.
 */
public final class LeftRunningException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  LeftRunningException() {
    super("the program has been left running");
  }
}
