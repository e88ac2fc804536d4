package io.mipsbridge.monitor;

import io.mipsbridge.monitor.error.RefusedException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The traps that the monitor holds now. A trip to the prompt removes them all. */
public final class BoardTraps {
  private final Modes modes;
  private final TrapProtocol protocol;
  private final boolean algorithmics;
  private final Set<Trap> placed = new LinkedHashSet<>();
  private boolean armed;

  BoardTraps(Modes modes, TrapProtocol protocol, boolean algorithmics) {
    this.modes = modes;
    this.protocol = protocol;
    this.algorithmics = algorithmics;
    modes.carry(
        new Modes.Luggage() {
          @Override
          public void beforeLeaving() {
            // That monitor clears them on the next entry; for the others nobody knows.
            if (!algorithmics) {
              lift(placed());
            }
          }

          @Override
          public void afterEntering() {
            // After a ^C, stops go on carrying their registers.
            armed = !modes.greeting().extra().isEmpty();
            if (algorithmics) {
              placed.clear();
            }
            lift(Set.copyOf(placed));
          }

          @Override
          public Runnable repair() {
            List<Trap> wanted = List.copyOf(placed);
            return () ->
                wanted.forEach(
                    trap ->
                        place(trap)
                            .ifPresent(
                                why -> {
                                  throw new RefusedException(
                                      "the monitor will not take "
                                          + trap.address()
                                          + " back: "
                                          + why);
                                }));
          }
        });
  }

  /** Returns whether the monitor has requests for this kind. It may still refuse one. */
  public boolean offers(Trap.Kind kind) {
    return protocol.offers(kind);
  }

  /** Whether a step passes every trap, so that none has to be lifted for it. */
  public boolean ignoredBySteps() {
    return algorithmics;
  }

  /** Returns the traps in place, which at the prompt are none. */
  public Set<Trap> placed() {
    return modes.inDebugMode() ? new LinkedHashSet<>(placed) : Set.of();
  }

  /** Returns why the monitor refused, or nothing if the trap is now in place. */
  public Optional<String> place(Trap trap) {
    arm();
    Optional<String> refusal = placed.contains(trap) ? Optional.empty() : protocol.set(trap);
    if (refusal.isEmpty()) {
      placed.add(trap);
    }
    return refusal;
  }

  /** Lifts these, and all others too if placing those again is the cheaper way. */
  public void lift(Set<Trap> traps) {
    if (algorithmics && traps.size() > placed.size() - traps.size()) {
      armed = false;
      arm();
    }
    for (Trap trap : traps) {
      if (placed.contains(trap)) {
        protocol.clear(trap);
        placed.remove(trap);
      }
    }
  }

  /** Leaving by ^C keeps them listed, for whoever next runs a program from the prompt. */
  void clearAtThePrompt() {
    if (algorithmics && !placed.isEmpty()) {
      modes.prompt().run("db *");
      placed.clear();
    }
  }

  /** The request that adds pc, fp and sp to stops clears all traps, so it has to come first. */
  void arm() {
    modes.debugMode();
    if (algorithmics && !armed) {
      modes.request(AlgorithmicsTraps.CLEAR_ALL);
      placed.clear();
      armed = true;
    }
  }
}
