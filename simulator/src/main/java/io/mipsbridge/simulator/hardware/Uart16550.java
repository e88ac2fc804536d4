package io.mipsbridge.simulator.hardware;

import io.mipsbridge.simulator.cpu.Cpu;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The registers by which a program drives a serial port, placed and wired as on QEMU's mipssim.
 *
 * <p>The port is the receive FIFO, so the monitor and the program take from one queue, and input
 * that does not fit waits on the line. The transmitter is always ready: a write waits for the line.
 */
public final class Uart16550 {
  /** The physical address of the first of eight registers, which are a byte apart. */
  public static final int BASE = 0x1fd0_03f8;

  /** The bit of Cause.IP that it drives. */
  public static final int LINE = 4;

  private static final int DATA = 0;
  private static final int IER = 1;
  private static final int IIR_FCR = 2;
  private static final int LCR = 3;
  private static final int MCR = 4;
  private static final int LSR = 5;
  private static final int MSR = 6;
  private static final int SCRATCH = 7;

  private static final int IER_RECEIVED = 1;
  private static final int IER_TRANSMITTED = 2;
  private static final int IER_LINE_STATUS = 4;
  private static final int IIR_NONE = 1;
  private static final int IIR_TRANSMITTED = 2;
  private static final int IIR_RECEIVED = 4;
  private static final int IIR_LINE_STATUS = 6;
  private static final int IIR_TIMEOUT = 0xc;
  private static final int IIR_FIFOS = 0xc0;
  private static final int FCR_ENABLE = 1;
  private static final int FCR_CLEAR_RECEIVER = 2;
  private static final int FCR_CLEAR_TRANSMITTER = 4;
  private static final int LCR_8N1 = 3;
  private static final int LCR_DIVISOR = 0x80;
  private static final int MCR_LOOPBACK = 0x10;
  private static final int LSR_READY = 1;
  private static final int LSR_OVERRUN = 2;
  private static final int LSR_BREAK = 0x10;
  private static final int LSR_TRANSMITTER_EMPTY = 0x60;
  private static final int MSR_CONNECTED = 0xb0;
  private static final int[] TRIGGER_LEVELS = {1, 4, 8, 14};

  /** The rate at a divisor of 1, from the usual crystal of 1.8432 MHz. */
  private static final int BASE_BAUD = 115_200;

  private final SerialPort port;
  private final Cpu cpu;
  private final Deque<Integer> loopedBack = new ArrayDeque<>();
  private int ier;
  private int fcr;
  private int lcr = LCR_8N1;
  private int mcr;
  private int scratch;
  private int divisor;
  private int divisorsBaud;
  private boolean divisorWritten;
  private boolean transmitted;
  private boolean timedOut;
  private boolean overrun;
  private boolean breakReported;

  Uart16550(SerialPort port, Cpu cpu) {
    this.port = port;
    this.cpu = cpu;
  }

  static boolean holds(int physical) {
    return physical >= BASE && physical <= BASE + SCRATCH;
  }

  int read(int register) {
    int value =
        switch (register) {
          case DATA -> showsDivisor() ? divisor & 0xff : receive();
          case IER -> showsDivisor() ? divisor >> 8 : ier;
          case IIR_FCR -> identifyInterrupt();
          case LCR -> lcr;
          case MCR -> mcr;
          case LSR -> reportLineStatus();
          case MSR -> modemStatus();
          default -> scratch;
        };
    driveInterruptLine();
    return value;
  }

  void write(int register, int value) {
    if (register <= IER && showsDivisor()) {
      divisor = register == DATA ? (divisor & 0xff00) | value : (divisor & 0xff) | value << 8;
      divisorWritten = true;
      return;
    }
    switch (register) {
      case DATA -> transmit(value);
      case IER -> {
        transmitted |= (value & ~ier & IER_TRANSMITTED) != 0;
        ier = value & 0xf;
      }
      case IIR_FCR -> controlFifos(value);
      case LCR -> controlLine(value);
      case MCR -> mcr = value & 0x1f;
      case SCRATCH -> scratch = value;
      default -> {}
    }
    driveInterruptLine();
  }

  /** A poll stands for the pause after which a FIFO below its trigger level interrupts. */
  void poll() {
    port.release();
    timedOut = (ier & IER_RECEIVED) != 0 && available() > 0;
    driveInterruptLine();
  }

  private boolean showsDivisor() {
    return (lcr & LCR_DIVISOR) != 0;
  }

  private boolean loopsBack() {
    return (mcr & MCR_LOOPBACK) != 0;
  }

  private boolean hasFifos() {
    return (fcr & FCR_ENABLE) != 0;
  }

  private int capacity() {
    return hasFifos() ? SerialPort.FIFO_BYTES : 1;
  }

  private int available() {
    return loopsBack() || !loopedBack.isEmpty() ? loopedBack.size() : port.available(capacity());
  }

  private int receive() {
    if (available() == 0) {
      return 0;
    }
    breakReported = false;
    timedOut = false;
    return loopedBack.isEmpty() ? port.receive() & 0xff : loopedBack.remove();
  }

  private void transmit(int value) {
    transmitted = true;
    if (!loopsBack()) {
      port.transmit(value);
      return;
    }
    if (loopedBack.size() == capacity()) {
      overrun = true;
      // A full FIFO keeps what it has, whereas the single register is overwritten.
      if (hasFifos()) {
        return;
      }
      loopedBack.clear();
    }
    loopedBack.add(value);
  }

  private void controlFifos(int value) {
    boolean switched = ((value ^ fcr) & FCR_ENABLE) != 0;
    int commands = (value & FCR_ENABLE) == 0 ? 0 : value;
    if (switched || (commands & FCR_CLEAR_RECEIVER) != 0) {
      for (int count = available(); count > 0; count--) {
        receive();
      }
    }
    transmitted |= switched || (commands & FCR_CLEAR_TRANSMITTER) != 0;
    fcr = value;
  }

  /** The rate changes when the latch is closed, so that half a divisor never reaches the line. */
  private void controlLine(int value) {
    lcr = value;
    if (divisorWritten && !showsDivisor()) {
      divisorWritten = false;
      if (divisor != 0) {
        port.setBaud(BASE_BAUD / divisor);
      }
      divisorsBaud = port.baud();
    } else if (!divisorWritten && divisorsBaud != port.baud()) {
      // The monitor sets its rates on the port itself.
      divisorsBaud = port.baud();
      divisor = Math.max(1, BASE_BAUD / divisorsBaud);
    }
  }

  private int lineErrors() {
    boolean isBreak =
        !breakReported && loopedBack.isEmpty() && !loopsBack() && port.peek() == SerialPort.BREAK;
    return (overrun ? LSR_OVERRUN : 0) | (isBreak ? LSR_BREAK : 0);
  }

  private int reportLineStatus() {
    // Input can arrive at any moment, and a BREAK's NUL must not be ready before its flag is.
    int ready = available() > 0 ? LSR_READY : 0;
    int errors = lineErrors();
    overrun = false;
    breakReported |= (errors & LSR_BREAK) != 0;
    return LSR_TRANSMITTER_EMPTY | ready | errors;
  }

  /** In loopback, RTS comes back as CTS, DTR as DSR, and the two outputs as RI and DCD. */
  private int modemStatus() {
    return loopsBack() ? (mcr & 0xc) << 4 | (mcr & 2) << 3 | (mcr & 1) << 5 : MSR_CONNECTED;
  }

  private int identifyInterrupt() {
    int source = interruptSource();
    transmitted &= source != IIR_TRANSMITTED;
    return source | (hasFifos() ? IIR_FIFOS : 0);
  }

  private int interruptSource() {
    if ((ier & IER_LINE_STATUS) != 0 && lineErrors() != 0) {
      return IIR_LINE_STATUS;
    }
    int received = (ier & IER_RECEIVED) == 0 ? 0 : available();
    if (received >= (hasFifos() ? TRIGGER_LEVELS[fcr >> 6] : 1)) {
      return IIR_RECEIVED;
    }
    if (received > 0 && timedOut) {
      return IIR_TIMEOUT;
    }
    return (ier & IER_TRANSMITTED) != 0 && transmitted ? IIR_TRANSMITTED : IIR_NONE;
  }

  private void driveInterruptLine() {
    cpu.setInterruptLine(LINE, interruptSource() != IIR_NONE);
  }
}
