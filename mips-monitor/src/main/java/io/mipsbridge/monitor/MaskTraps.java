package io.mipsbridge.monitor;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Traps on the smallest aligned power-of-two block that covers a range. */
final class MaskTraps implements TrapProtocol {
  private final Modes modes;
  private final boolean supported;
  private final Set<Long> blocks = new HashSet<>();

  MaskTraps(Modes modes) {
    this.modes = modes;
    this.supported = !modes.request(clearing(0xffff_ffffL)).failed();
  }

  @Override
  public boolean offers(Trap.Kind kind) {
    return supported;
  }

  @Override
  public Optional<String> set(Trap trap) {
    // They are cleared by address, so two on one block could not be told apart.
    if (blocks.contains(block(trap))) {
      return Optional.of("another one is set on the same block");
    }
    String flags =
        switch (trap.kind()) {
          case BREAKPOINT, HARDWARE_BREAKPOINT -> "f";
          case WRITE -> "w";
          case READ -> "r";
          case ACCESS -> "rw";
        };
    Reply reply = modes.request(new Request('B', List.of(block(trap), mask(trap)), flags));
    if (reply.failed()) {
      return Optional.of(reply.problem());
    }
    blocks.add(block(trap));
    return Optional.empty();
  }

  @Override
  public void clear(Trap trap) {
    modes.request(clearing(block(trap)));
    blocks.remove(block(trap));
  }

  private static Request clearing(long address) {
    return new Request('b', List.of(address), "");
  }

  static long mask(Trap trap) {
    int differing = trap.address().low() ^ (trap.address().low() + trap.length() - 1);
    return (1L << (32 - Integer.numberOfLeadingZeros(differing))) - 1;
  }

  private static long block(Trap trap) {
    return Request.unsigned(trap.address().low()) & ~mask(trap);
  }
}
