package io.mipsbridge.it;

import java.util.function.BooleanSupplier;

/** Waits for what no stream announces. */
public final class Eventually {
  private Eventually() {}

  /** Asks until the answer is yes, and throws after {@link Child#PATIENCE}. */
  public static void holds(BooleanSupplier condition) {
    long deadline = System.nanoTime() + Child.PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("the condition never held");
      }
      Unchecked.run(() -> Thread.sleep(20));
    }
  }
}
