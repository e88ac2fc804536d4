package io.mipsbridge.session;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.target.Condition;
import io.mipsbridge.target.Outcome;
import io.mipsbridge.target.Target;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** The traps that gdb has inserted in one inferior, which it may change while the board runs. */
final class InferiorTraps {
  /** {@code conditionText} is the condition as it was sent, by which a repeat is known. */
  record Request(Trap trap, Condition condition, String conditionText) {}

  private final Map<Trap, Request> inserted = new LinkedHashMap<>();
  // What the target has been told, which lags while it runs.
  private final Map<Trap, String> told = new HashMap<>();

  boolean alreadyTold(Request request) {
    return request.conditionText().equals(told.get(request.trap()));
  }

  /** The action that tells the target. */
  Function<Target, Request> telling(Request request) {
    told.put(request.trap(), request.conditionText());
    return target -> {
      target.traps().add(request.trap(), request.condition());
      return request;
    };
  }

  void insert(Request request) {
    inserted.put(request.trap(), request);
  }

  /** The target may or may not have it, so the next catching up takes it away. */
  void refused(Request request) {
    told.put(request.trap(), "?");
  }

  void remove(Trap trap) {
    inserted.remove(trap);
  }

  /** The action that tells the target of the removals since last time. */
  Consumer<Target> catchingUp() {
    List<Trap> removed =
        told.keySet().stream().filter(trap -> !inserted.containsKey(trap)).toList();
    removed.forEach(told::remove);
    return target -> removed.forEach(target.traps()::remove);
  }

  /** The action that tells a new target everything. */
  Consumer<Target> replaying() {
    List<Request> all = List.copyOf(inserted.values());
    return target ->
        all.forEach(request -> target.traps().add(request.trap(), request.condition()));
  }

  /** The traps that may have caused a stop with the pc at {@code pc}. */
  List<Trap> causesOf(Outcome outcome, Address pc) {
    return told.keySet().stream()
        .filter(
            trap ->
                outcome instanceof Outcome.Watched watched
                    ? trap.kind().watchesData() && trap.overlaps(watched.address(), 1)
                    : outcome.equals(Outcome.TRAPPED)
                        && !trap.kind().watchesData()
                        && trap.overlaps(pc, 4))
        .toList();
  }

  /** Whether gdb has since removed every one of these, and would not know what the stop meant. */
  boolean areGone(List<Trap> causes) {
    return !causes.isEmpty() && causes.stream().noneMatch(inserted::containsKey);
  }
}
