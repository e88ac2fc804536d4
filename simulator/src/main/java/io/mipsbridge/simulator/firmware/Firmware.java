package io.mipsbridge.simulator.firmware;

import io.mipsbridge.simulator.cpu.Cpu;
import io.mipsbridge.simulator.debug.DebugMode;
import io.mipsbridge.simulator.hardware.ControlPanel;
import io.mipsbridge.simulator.hardware.Hardware;
import io.mipsbridge.simulator.hardware.MonitorData;
import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.MonitorFault;
import io.mipsbridge.simulator.program.Panic;
import io.mipsbridge.simulator.shell.Shell;
import io.mipsbridge.simulator.terminal.Terminals;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Boots a monitor and keeps it at its prompt, through every ^C, fault and reset. */
public final class Firmware implements Runnable {
  private final Hardware hardware;
  private final Dialect dialect;
  private volatile @Nullable Machine current;
  private volatile boolean leavingResetsVectors;

  public Firmware(Hardware hardware, Dialect dialect) {
    this.hardware = hardware;
    this.dialect = dialect;
  }

  /** The board since its last reset. */
  public Machine machine() {
    return Objects.requireNonNull(current, "the board has not been reset yet");
  }

  /** From now on, resets included, {@code x} puts the monitor's vectors back. */
  public void resetVectorsOnLeaving() {
    leavingResetsVectors = true;
    machine().resetVectorsOnLeaving();
  }

  @Override
  public void run() {
    ControlPanel panel = hardware.panel();
    panel.awaitReset();
    while (true) {
      try {
        panel.beginBoot();
        runMonitor();
      } catch (ControlPanel.Reset e) {
        // RAM keeps its contents; all else starts afresh.
      } catch (ControlPanel.PowerOff e) {
        return;
      }
    }
  }

  private void runMonitor() {
    // A new CPU empties the data cache, so it comes before any of the monitor's variables.
    Cpu cpu = hardware.newCpu();
    MonitorData data =
        dialect.rules().keepsDataInRam()
            ? MonitorData.inRam(hardware.bus())
            : MonitorData.hidden(hardware.bus().order());
    Terminals terminals = new Terminals(hardware, dialect.breakInterrupts(), data);
    Machine machine = new Machine(hardware, cpu, terminals, dialect.rules());
    current = machine;
    if (leavingResetsVectors) {
      machine.resetVectorsOnLeaving();
    }
    DebugMode debugMode = new DebugMode(machine, dialect.debug());
    Shell shell = new Shell(machine, debugMode, dialect.commands(), dialect.variables());
    String news = banner();
    while (true) {
      try {
        machine.console().print(news);
        news = "";
        promptUntilFault(machine, shell);
      } catch (Terminals.Interrupt e) {
        news = " break!\r\n";
      } catch (Panic panic) {
        news =
            "\r\nPMON %s exception\r\n%s"
                .formatted(Shell.exceptionName(panic.cause()), panic.registers());
        machine.consoleOwner().forget();
      }
    }
  }

  private static void promptUntilFault(Machine machine, Shell shell) {
    try {
      machine.breakpoints().lift();
      while (true) {
        shell.prompt();
      }
    } catch (MonitorFault fault) {
      machine.blameProgram(fault);
    }
  }

  private String banner() {
    boolean bigEndian = hardware.bus().order().equals(ByteOrder.BIG_ENDIAN);
    return "\n%s [simulated,%s,FP]\nCPU type R4000.\nMemory size %3d MB.\n\n"
        .formatted(dialect.name(), bigEndian ? "EB" : "EL", hardware.bus().ramBytes() >> 20);
  }
}
