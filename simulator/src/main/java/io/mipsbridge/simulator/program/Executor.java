package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.AccessWatcher;
import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.hardware.Rom;
import io.mipsbridge.simulator.terminal.Terminals;
import java.util.List;
import java.util.Optional;

/** Lets the CPU run until an exception, an exit or the debug button. */
final class Executor {
  private static final int INSTRUCTIONS_BETWEEN_POLLS = 4096;
  private static final int DEBUG_BUTTON_LINE = 7;
  private static final int SEGMENT = 0xe000_0000;

  private final Cpu cpu;
  private final MonitorMemory memory;
  private final Terminals terminals;
  private final RomServices services;
  private Stop reason = new Stop.Trapped();

  Executor(Cpu cpu, MonitorMemory memory, Terminals terminals, boolean is64Bit) {
    this.cpu = cpu;
    this.memory = memory;
    this.terminals = terminals;
    this.services = new RomServices(cpu, memory, terminals.console(), is64Bit);
  }

  Stop run(List<Breakpoint> watchpoints) {
    reason = new Stop.Trapped();
    cpu.setWatcher(
        watchpoints.isEmpty()
            ? null
            : (physical, size, access) -> hits(watchpoints, physical, size, access));
    terminals.setProgramRuns(true);
    try {
      return runUntilStop();
    } catch (Terminals.ReadAbandoned e) {
      // The pc is still at the entry point, so resuming makes the call again.
      return takeDebugButton();
    } finally {
      terminals.setProgramRuns(false);
    }
  }

  private Stop runUntilStop() {
    for (int countdown = INSTRUCTIONS_BETWEEN_POLLS; ; countdown--) {
      if (countdown == 0) {
        countdown = INSTRUCTIONS_BETWEEN_POLLS;
        terminals.idle();
      }
      Rom.Entry entry = Rom.entryAt(cpu.pc());
      if (entry != null) {
        Optional<Stop> stop = services.serve(entry);
        if (stop.isPresent()) {
          return stop.get();
        }
      } else if (terminals.isDebugButtonPending()) {
        return takeDebugButton();
      } else if (cpu.step() != null) {
        return reason;
      }
    }
  }

  private Stop takeDebugButton() {
    cpu.interrupt(DEBUG_BUTTON_LINE);
    return new Stop.Trapped();
  }

  private boolean hits(
      List<Breakpoint> watchpoints, int physical, int size, AccessWatcher.Access access) {
    for (Breakpoint watchpoint : watchpoints) {
      if (watchpoint.watches(physical, size, access)) {
        boolean isWrite = access == AccessWatcher.Access.WRITE;
        reason = new Stop.Watched(accessedSegment() | physical, size, isWrite);
        return true;
      }
    }
    return false;
  }

  /** The hardware matches physical addresses; the monitor decodes the instruction for the rest. */
  private int accessedSegment() {
    int pc = (int) cpu.pc();
    int instruction = memory.answers(pc, Integer.BYTES) ? memory.word(pc) : 0;
    return ((int) cpu.gpr(instruction >>> 21 & 31) + (short) instruction) & SEGMENT;
  }
}
