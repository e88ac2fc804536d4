package io.mipsbridge.simulator.program;

import io.mipsbridge.simulator.cpu.AccessWatcher;
import io.mipsbridge.simulator.cpu.Cp0;
import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.cpu.ExceptionCode;
import io.mipsbridge.simulator.hardware.Hardware;
import io.mipsbridge.simulator.hardware.Rom;
import io.mipsbridge.simulator.terminal.Terminals;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Lets the CPU run until an exception reaches the monitor, the program exits or the button stops
 * it.
 */
final class Executor {
  private static final int INSTRUCTIONS_BETWEEN_POLLS = 4096;
  private static final long SHORTEST_SLEEP_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final int DEBUG_BUTTON_LINE = 7;
  private static final int SEGMENT = 0xe000_0000;
  private static final int INTERRUPT_MASK = 0xff00;
  private static final int BRANCH_TO_ITSELF = 0x1000_ffff;

  private final Cpu cpu;
  private final Hardware hardware;
  private final MonitorMemory memory;
  private final Terminals terminals;
  private final RomServices services;
  private Stop watched = new Stop.Trapped();
  private Stop reason = new Stop.Trapped();
  private ExceptionSite site = new ExceptionSite(0, false);
  private long interrupts;

  Executor(
      Cpu cpu, Hardware hardware, MonitorMemory memory, Terminals terminals, RomServices services) {
    this.cpu = cpu;
    this.hardware = hardware;
    this.memory = memory;
    this.terminals = terminals;
    this.services = services;
  }

  ExceptionSite lastException() {
    return site;
  }

  long interrupts() {
    return interrupts;
  }

  Stop run(List<Breakpoint> watchpoints) {
    reason = new Stop.Trapped();
    cpu.setWatcher(
        watchpoints.isEmpty()
            ? null
            : (physical, size, access) -> hits(watchpoints, physical, size, access));
    terminals.setProgramRuns(true);
    try {
      hardware.bus().pollUart();
      return runUntilStop();
    } finally {
      terminals.setProgramRuns(false);
    }
  }

  /** Sends the CPU to the vector for an exception in the monitor's code. */
  void raise(MonitorFault fault) {
    site = new ExceptionSite(MonitorFault.PC, isHandlingException());
    reason = new Stop.Trapped();
    fault.enterVector(cpu);
  }

  private Stop runUntilStop() {
    for (int countdown = INSTRUCTIONS_BETWEEN_POLLS; ; countdown--) {
      if (countdown == 0) {
        countdown = INSTRUCTIONS_BETWEEN_POLLS;
        pollDevices();
      }
      Rom.Entry entry = entry();
      if (entry != null) {
        Optional<Stop> stop = serve(entry);
        if (stop.isPresent()) {
          return stop.get() instanceof Stop.Trapped ? reason : stop.get();
        }
      } else if (terminals.isDebugButtonPending() && !isHandlingException()) {
        return takeDebugButton();
      } else {
        advance();
      }
    }
  }

  /**
   * The monitor's faulting code cannot be resumed here, so a handler's return to it is a refusal.
   */
  private Rom.@Nullable Entry entry() {
    if (cpu.pc() == MonitorFault.PC && site.address() == MonitorFault.PC) {
      return Rom.Entry.UNHANDLED;
    }
    return Rom.entryAt(cpu.pc());
  }

  private void advance() {
    long restart = restartAddress();
    boolean nested = (cpu.cp0(Cp0.STATUS) & Cp0.STATUS_EXL) != 0;
    ExceptionCode taken = cpu.advance();
    if (taken != null) {
      site = new ExceptionSite(restart, nested);
      reason = taken == ExceptionCode.WATCH ? watched : new Stop.Trapped();
      interrupts += taken == ExceptionCode.INT ? 1 : 0;
    }
  }

  private Optional<Stop> serve(Rom.Entry entry) {
    try {
      return services.serve(entry);
    } catch (MonitorFault badArgument) {
      raise(badArgument);
    } catch (Terminals.ReadAbandoned e) {
      // The pc is still at the entry point, so the call is made again.
      if (!isHandlingException()) {
        return Optional.of(takeDebugButton());
      }
      hardware.panel().releaseDebugButton();
    } finally {
      hardware.bus().pollUart();
    }
    return Optional.empty();
  }

  private void pollDevices() {
    hardware.bus().pollUart();
    terminals.idle();
    if (cpu.isWaiting() && !terminals.isDebugButtonPending()) {
      long untilInput = terminals.console().port().nanosUntilInput();
      hardware.panel().sleep(Math.max(SHORTEST_SLEEP_NANOS, untilInput));
      hardware.bus().pollUart();
    } else if (hangs()) {
      hardware.panel().sleep(10 * SHORTEST_SLEEP_NANOS);
    }
  }

  // A branch to itself with no interrupt to end it would only keep a core of the host busy.
  private boolean hangs() {
    long at = restartAddress();
    return (cpu.cp0(Cp0.STATUS) & INTERRUPT_MASK) == 0
        && (int) memory.peek(at, Integer.BYTES).orElse(0) == BRANCH_TO_ITSELF
        && memory.peek(at + Integer.BYTES, Integer.BYTES).orElse(1) == 0;
  }

  private boolean isHandlingException() {
    return (cpu.cp0(Cp0.STATUS) & (Cp0.STATUS_EXL | Cp0.STATUS_ERL)) != 0;
  }

  private long restartAddress() {
    return cpu.inDelaySlot() ? cpu.pc() - Integer.BYTES : cpu.pc();
  }

  private Stop takeDebugButton() {
    site = new ExceptionSite(restartAddress(), false);
    cpu.interrupt(DEBUG_BUTTON_LINE);
    return new Stop.Button();
  }

  private boolean hits(
      List<Breakpoint> watchpoints, int physical, int size, AccessWatcher.Access access) {
    for (Breakpoint watchpoint : watchpoints) {
      if (watchpoint.watches(physical, size, access) && !isHandlingException()) {
        boolean isWrite = access == AccessWatcher.Access.WRITE;
        watched = new Stop.Watched(accessedSegment() | physical, size, isWrite);
        return true;
      }
    }
    return false;
  }

  /** The hardware matches physical addresses; the monitor decodes the instruction for the rest. */
  private int accessedSegment() {
    int instruction = (int) memory.peek(cpu.pc(), Integer.BYTES).orElse(0);
    return ((int) cpu.gpr(instruction >>> 21 & 31) + (short) instruction) & SEGMENT;
  }
}
