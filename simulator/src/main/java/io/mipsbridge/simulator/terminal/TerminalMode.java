package io.mipsbridge.simulator.terminal;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What the driver does with the characters that pass through it. */
public record TerminalMode(Set<Flag> flags) {
  public static final TerminalMode SANE = new TerminalMode(EnumSet.allOf(Flag.class));
  public static final TerminalMode BINARY = new TerminalMode(Set.of());

  /** One thing that the driver can do. */
  public enum Flag {
    SEVEN_BITS,
    CR_TO_LF,
    LF_TO_CRLF,
    /** ^S and ^Q stop and start output. */
    FLOW_CONTROL,
    /** Reads end at the end of a line, and backspace erases. */
    LINES,
    ECHO,
    /** ^C abandons what the monitor is doing. */
    INTERRUPT
  }

  public static TerminalMode of(Flag... flags) {
    return new TerminalMode(Set.of(flags));
  }

  public TerminalMode without(Flag... unwanted) {
    Set<Flag> kept = EnumSet.noneOf(Flag.class);
    kept.addAll(flags);
    kept.removeAll(List.of(unwanted));
    return new TerminalMode(kept);
  }

  boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
