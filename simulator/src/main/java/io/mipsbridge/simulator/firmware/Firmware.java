package io.mipsbridge.simulator.firmware;

import io.mipsbridge.simulator.debug.DebugMode;
import io.mipsbridge.simulator.hardware.ControlPanel;
import io.mipsbridge.simulator.hardware.Hardware;
import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.MonitorFault;
import io.mipsbridge.simulator.shell.Shell;
import io.mipsbridge.simulator.terminal.Terminals;
import java.nio.ByteOrder;
import java.util.OptionalInt;

/** Boots a monitor and keeps it at its prompt, through every ^C, fault and reset. */
public final class Firmware implements Runnable {
  private final Hardware hardware;
  private final Dialect dialect;

  public Firmware(Hardware hardware, Dialect dialect) {
    this.hardware = hardware;
    this.dialect = dialect;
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
    Terminals terminals = new Terminals(hardware, dialect.breakInterrupts());
    Machine machine = new Machine(hardware, terminals, dialect.rules());
    DebugMode debugMode = new DebugMode(machine, dialect.debug());
    Shell shell = new Shell(machine, debugMode, dialect.commands(), dialect.variables());
    String news = banner();
    while (true) {
      try {
        machine.console().print(news);
        machine.breakpoints().lift();
        while (true) {
          shell.prompt();
        }
      } catch (Terminals.Interrupt e) {
        news = " break!\r\n";
      } catch (MonitorFault fault) {
        news = report(fault);
        machine.consoleOwner().forget();
      }
    }
  }

  private String banner() {
    boolean bigEndian = hardware.bus().order().equals(ByteOrder.BIG_ENDIAN);
    return "\n%s [simulated,%s,FP]\nCPU type R4000.\nMemory size %3d MB.\n\n"
        .formatted(dialect.name(), bigEndian ? "EB" : "EL", hardware.bus().ramBytes() >> 20);
  }

  private static String report(MonitorFault fault) {
    String report =
        "\r\nPMON %s exception\r\nEPC:      %08x\r\nRA:       %08x\r\nCause:    %08x\r\n"
            .formatted(
                Shell.exceptionName(fault.cause()),
                MonitorFault.PC,
                MonitorFault.CALLER,
                fault.cause());
    OptionalInt address = fault.badAddress();
    return address.isEmpty() ? report : report + "BadVaddr: %08x\r\n".formatted(address.getAsInt());
  }
}
