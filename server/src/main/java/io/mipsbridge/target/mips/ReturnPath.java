package io.mipsbridge.target.mips;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The code by which a call's return can reach an exit without setting a0. PMON's own start-up code
 * lets {@code main} return so, with the exit code in v0.
 *
 * @param addresses all that can run from the return up to the exit, and the exit
 * @param onlyWay whether every way from the return to the exit leaves both a0 and v0 alone
 */
public record ReturnPath(Set<Address> addresses, boolean onlyWay) {
  private static final int LONGEST = 64;
  private static final Register V0 = Register.general(2);

  // An instruction that cannot be followed counts as one that sets v0: the way is then in doubt.
  private record Visit(Address address, boolean setA0, boolean setV0) {}

  /**
   * Empty unless {@code back} follows a call, and leads to an exit with a0 as the callee left it.
   */
  public static Optional<ReturnPath> from(
      Address back, Predicate<Address> isExit, Function<Address, Optional<Instruction>> code) {
    Optional<Instruction> call =
        code.apply(back.plus(-8)).filter(found -> found.link().isPresent());
    Set<Visit> seen = new HashSet<>();
    List<Visit> arrivals = new ArrayList<>();
    Deque<Visit> open = new ArrayDeque<>(List.of(new Visit(back.canonical(), false, false)));
    // Start-up code may also set ra to the exit itself, and jump to main.
    while ((call.isPresent() || isExit.test(back.canonical()))
        && !open.isEmpty()
        && seen.size() < LONGEST) {
      Visit visit = open.remove();
      if (!seen.add(visit)) {
        continue;
      }
      if (isExit.test(visit.address())) {
        arrivals.add(visit);
      } else {
        successors(visit, code).forEach(open::add);
      }
    }
    Set<Address> addresses =
        seen.stream()
            .filter(visit -> !visit.setA0())
            .map(Visit::address)
            .collect(Collectors.toSet());
    if (arrivals.stream().allMatch(Visit::setA0)) {
      return Optional.empty();
    }
    // A call of the exit itself does not return.
    boolean callsExit =
        call.filter(direct -> direct.flow() != Instruction.Flow.INDIRECT)
            .filter(direct -> addresses.contains(direct.target(back.plus(-8)).canonical()))
            .isPresent();
    return callsExit
        ? Optional.empty()
        : Optional.of(
            new ReturnPath(
                addresses,
                open.isEmpty()
                    && arrivals.stream().noneMatch(visit -> visit.setA0() || visit.setV0())));
  }

  private static Stream<Visit> successors(
      Visit visit, Function<Address, Optional<Instruction>> code) {
    Address at = visit.address();
    Optional<Instruction> first = code.apply(at).filter(found -> found.link().isEmpty());
    if (first.filter(found -> !found.isFollowable()).isPresent()) {
      Stream<Address> branch =
          first.get().hasDelaySlot() ? Stream.of(first.get().target(at)) : Stream.empty();
      return Stream.concat(Stream.of(at.plus(4)), branch)
          .map(address -> new Visit(address.canonical(), visit.setA0(), true));
    }
    Optional<Instruction> effect =
        first.flatMap(found -> found.hasDelaySlot() ? code.apply(at.plus(4)) : first);
    if (effect.isEmpty()) {
      return Stream.empty();
    }
    Stream<Address> next =
        switch (first.orElseThrow().flow()) {
          case NEXT -> Stream.of(at.plus(4));
          case JUMP -> Stream.of(first.get().target(at));
          case CONDITIONAL -> Stream.of(first.get().target(at), at.plus(8));
          case INDIRECT, UNKNOWN, MAYBE_BRANCH -> Stream.empty();
        };
    boolean setA0 = visit.setA0() || effect.get().mayWrite(Register.A0);
    boolean setV0 = visit.setV0() || effect.get().mayWrite(V0);
    return next.map(address -> new Visit(address.canonical(), setA0, setV0));
  }

  /** The instructions by which other code jumps or runs into this path, with ra as it is. */
  public Set<Address> otherWaysIn(List<Code> runs) {
    Set<Address> found = new LinkedHashSet<>();
    runs.forEach(
        run ->
            run.forEach(
                (at, jump) -> {
                  boolean direct = jump.hasDelaySlot() && jump.flow() != Instruction.Flow.INDIRECT;
                  boolean joins =
                      (direct && jump.link().isEmpty() && includes(jump.target(at)))
                          || ((!direct || !jump.isFollowable())
                              && includes(at.plus(4))
                              && leadsOn(run, at));
                  if (joins && !includes(at)) {
                    found.add(at);
                  }
                }));
    return found;
  }

  private boolean leadsOn(Code run, Address at) {
    Optional<Instruction> branch = run.at(at.plus(-4)).filter(Instruction::hasDelaySlot);
    return branch
        .map(
            before ->
                (before.flow() == Instruction.Flow.CONDITIONAL || !before.isFollowable())
                    && before.link().isEmpty()
                    && !includes(at.plus(-4)))
        .orElse(true);
  }

  /** Whether the program holds or computes an address on this path, so that it could jump there. */
  public boolean isPointedTo(List<Code> runs) {
    int[] upper = new int[32];
    return runs.stream()
        .flatMap(Code::instructions)
        .anyMatch(
            word -> {
              int base = upper[word.rs()];
              if (word.opcode() == 0x0f) { // lui
                upper[word.rt()] = word.word() << 16;
              }
              int built =
                  switch (word.opcode()) {
                    case 0x09, 0x19 -> base + (short) word.word(); // addiu daddiu
                    case 0x0d -> base | (word.word() & 0xffff); // ori
                    default -> word.word();
                  };
              return includes(new Address(built));
            });
  }

  private boolean includes(Address address) {
    return addresses.contains(address.canonical());
  }
}
