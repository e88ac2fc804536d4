package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.TerminalMode;
import io.mipsbridge.simulator.terminal.TerminalMode.Flag;
import java.util.EnumSet;
import java.util.Set;

/** The table's ioctl. A mode that it sets is debug mode's too, from the next stop on. */
final class ConsoleControl {
  private static final int TCGETA = 1;
  private static final int TCSETAF = 2;
  private static final int TCSETAW = 3;
  private static final int SETSANE = 5;
  private static final int FIONREAD = 6;
  private static final int SETNCNE = 10;
  private static final int CBREAK = 11;

  // The halfwords of struct termio, which 23 control characters follow.
  private static final int INPUT = 0;
  private static final int OUTPUT = 1;
  private static final int CONTROL = 2;
  private static final int LOCAL = 3;
  private static final int HALFWORDS = 4;
  private static final int B9600 = 13;
  private static final String CONTROL_CHARACTERS = "\3\0\b\0\1\n\3\0\21\23" + "\0".repeat(13);

  private final Terminal console;
  private final MonitorMemory memory;

  private record Bits(int halfword, int mask) {}

  ConsoleControl(Terminal console, MonitorMemory memory) {
    this.console = console;
    this.memory = memory;
  }

  /** Returns 0, or -1 for an operation that it does not have. */
  int perform(int operation, int argument) {
    switch (operation) {
      case TCGETA -> storeMode(argument);
      case TCSETAF -> console.flushAndSetMode(loadMode(argument));
      case TCSETAW -> console.setMode(loadMode(argument));
      case SETSANE -> console.setMode(TerminalMode.SANE);
      case FIONREAD -> memory.storeUnflushed(argument, Integer.BYTES, console.available());
      case SETNCNE, CBREAK -> {
        if (argument != 0) {
          storeMode(argument);
        }
        console.setMode(console.mode().without(Flag.LINES, Flag.ECHO));
      }
      default -> {
        return -1;
      }
    }
    return 0;
  }

  private void storeMode(int address) {
    int[] halfwords = new int[HALFWORDS];
    halfwords[CONTROL] = B9600;
    for (Flag flag : console.mode().flags()) {
      halfwords[bits(flag).halfword()] |= bits(flag).mask();
    }
    for (int i = 0; i < HALFWORDS; i++) {
      memory.storeUnflushed(address + i * Short.BYTES, Short.BYTES, halfwords[i]);
    }
    for (int i = 0; i < CONTROL_CHARACTERS.length(); i++) {
      memory.storeUnflushed(address + HALFWORDS * Short.BYTES + i, 1, CONTROL_CHARACTERS.charAt(i));
    }
  }

  private TerminalMode loadMode(int address) {
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    for (Flag flag : Flag.values()) {
      long halfword = memory.load(address + bits(flag).halfword() * Short.BYTES, Short.BYTES);
      int mask = bits(flag).mask();
      if ((halfword & Integer.lowestOneBit(mask)) != 0) {
        flags.add(flag);
      }
    }
    return new TerminalMode(flags);
  }

  private static Bits bits(Flag flag) {
    return switch (flag) {
      case SEVEN_BITS -> new Bits(INPUT, 0x20);
      case CR_TO_LF -> new Bits(INPUT, 0x40);
      case FLOW_CONTROL -> new Bits(INPUT, 0x400);
      case LF_TO_CRLF -> new Bits(OUTPUT, 0x4);
      case INTERRUPT -> new Bits(LOCAL, 0x1);
      case LINES -> new Bits(LOCAL, 0x2);
      // ECHOE is shown with ECHO, but only ECHO, the lower bit, is heeded.
      case ECHO -> new Bits(LOCAL, 0x18);
    };
  }
}
