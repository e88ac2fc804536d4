package io.mipsbridge.simulator.terminal;

import io.mipsbridge.simulator.hardware.Hardware;
import io.mipsbridge.simulator.hardware.MonitorData;
import io.mipsbridge.simulator.hardware.SerialPort;
import io.mipsbridge.simulator.hardware.Unwind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All serial ports. Touching one polls them all, which is the only time that ^C is noticed. */
public final class Terminals {
  private final Hardware hardware;
  private final MonitorData data;
  private final boolean breakInterrupts;
  private final List<Terminal> terminals = new ArrayList<>();
  private boolean programRuns;

  /** A ^C on the console. */
  public static final class Interrupt extends Unwind {
    private static final long serialVersionUID = 1;
  }

  /** The debug button was pressed while the program waited for input. */
  public static final class ReadAbandoned extends Unwind {
    private static final long serialVersionUID = 1;
  }

  public Terminals(Hardware hardware, boolean breakInterrupts) {
    this(hardware, breakInterrupts, MonitorData.hidden(hardware.bus().order()));
  }

  public Terminals(Hardware hardware, boolean breakInterrupts, MonitorData data) {
    this.data = data;
    this.hardware = hardware;
    this.breakInterrupts = breakInterrupts;
    for (SerialPort port : hardware.ports()) {
      port.reset();
      int address = MonitorData.FIRST_PORTS_TERMIO + terminals.size() * MonitorData.BYTES_A_PORT;
      terminals.add(new Terminal(port, this, new Termio(data, address)));
    }
  }

  public MonitorData data() {
    return data;
  }

  public Terminal console() {
    return terminals.get(0);
  }

  /** Finds a port by a name such as {@code tty1}. Opening it makes its mode sane. */
  public @Nullable Terminal open(String name) {
    for (int i = 0; i < terminals.size(); i++) {
      if (name.equals("tty" + i) || name.equals("/dev/tty" + i)) {
        terminals.get(i).setMode(TerminalMode.SANE);
        return terminals.get(i);
      }
    }
    return null;
  }

  /** The debug button works only while this is set. */
  public void setProgramRuns(boolean runs) {
    programRuns = runs;
    hardware.panel().releaseDebugButton();
  }

  public boolean isDebugButtonPending() {
    return programRuns && hardware.panel().isDebugButtonDown();
  }

  /** What happens beside a program that does not call the monitor: the hardware goes on. */
  public void idle() {
    release();
    hardware.panel().check();
    for (SerialPort port : hardware.ports()) {
      // All other input stays on the line, since the program may read the UART itself.
      if (hardware.ctrlCIsDebugButton() && port.remove(Terminal.CTRL_C)) {
        hardware.panel().pressDebugButton();
      }
    }
  }

  public void poll() {
    hardware.panel().check();
    for (int i = 0; i < terminals.size(); i++) {
      terminals.get(i).poll();
    }
  }

  /** Sleeps until something may have happened, at most for the time given, and polls. */
  public void await(long nanos) {
    release();
    long sleep = nanos;
    for (Terminal terminal : terminals) {
      if (terminal.hasRoom()) {
        sleep = Math.min(sleep, terminal.port().nanosUntilInput());
      }
    }
    hardware.panel().sleep(sleep);
    poll();
  }

  public void release() {
    hardware.ports().forEach(SerialPort::release);
  }

  void catchUp() {
    hardware.ports().forEach(SerialPort::catchUp);
  }

  boolean pressesDebugButton() {
    boolean presses = programRuns && hardware.ctrlCIsDebugButton();
    if (presses) {
      hardware.panel().pressDebugButton();
    }
    return presses;
  }

  boolean isInterruptingBreak(int received) {
    return breakInterrupts && received == SerialPort.BREAK;
  }

  /** Only the console has a handler; on another port the key is swallowed. */
  void interruptFrom(Terminal terminal) {
    if (terminal.equals(console())) {
      throw new Interrupt();
    }
  }
}
