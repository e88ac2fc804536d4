package io.mipsbridge.simulator.terminal;

import io.mipsbridge.simulator.hardware.SerialPort;
import io.mipsbridge.simulator.terminal.TerminalMode.Flag;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;

/** The driver of one serial port. It has no interrupts: input is seen only when it is polled. */
public final class Terminal {
  static final char CTRL_C = 0x03;
  private static final char XON = 0x11;
  private static final char XOFF = 0x13;
  private static final int QUEUE_LIMIT = 4096;

  private final SerialPort port;
  private final Terminals all;
  private final Queue<Character> queue = new ArrayDeque<>();
  private final Termio termio;
  private boolean stopped;

  Terminal(SerialPort port, Terminals all, Termio termio) {
    this.port = port;
    this.all = all;
    this.termio = termio;
    termio.initialise(port.baud());
  }

  public SerialPort port() {
    return port;
  }

  public Termio termio() {
    return termio;
  }

  /** Copies the settings into the monitor's variables, as code that means to restore them does. */
  public Termio saveTermio(int address) {
    Termio copy = new Termio(all.data(), address);
    copy.copyFrom(termio);
    return copy;
  }

  public void setBaud(int rate) {
    termio.noteBaud(rate);
    port.setBaud(rate);
  }

  public TerminalMode mode() {
    return termio.mode();
  }

  public void setMode(TerminalMode mode) {
    termio.setMode(mode);
  }

  /** Changes the mode and loses whatever has been received so far. */
  public void flushAndSetMode(TerminalMode mode) {
    discardInput();
    setMode(mode);
  }

  public void discardInput() {
    all.catchUp();
    do {
      queue.clear();
      all.poll();
    } while (!queue.isEmpty());
  }

  public void print(String text) {
    for (int i = 0; i < text.length(); i++) {
      write(text.charAt(i));
    }
  }

  public void write(char character) {
    if (character == '\n' && termio.has(Flag.LF_TO_CRLF)) {
      transmit('\r');
    }
    transmit(character);
  }

  private void transmit(char character) {
    while (stopped && !all.isDebugButtonPending()) {
      all.await(Long.MAX_VALUE);
    }
    stopped = false;
    port.transmit(character);
    all.poll();
  }

  /** Returns false if no input came in time. */
  public boolean awaitInput(Duration timeout) {
    all.poll();
    if (!queue.isEmpty()) {
      return true;
    }
    long deadline = System.nanoTime() + timeout.toNanos();
    for (long left; queue.isEmpty() && (left = deadline - System.nanoTime()) > 0; ) {
      all.await(left);
    }
    return !queue.isEmpty();
  }

  /** How many characters can be read without waiting. */
  public int available() {
    all.poll();
    return queue.size();
  }

  public char read() {
    return read(1).charAt(0);
  }

  /** Reads that many characters, or in line mode fewer, up to and with the line's end. */
  public String read(int limit) {
    StringBuilder text = new StringBuilder();
    boolean lines = termio.has(Flag.LINES);
    while (text.length() < limit) {
      char character = next();
      if (lines && character == '\b') {
        erase(text);
        continue;
      }
      text.append(character);
      if (lines && termio.has(Flag.ECHO)) {
        write(character);
      }
      if (lines && (character == '\n' || character == CTRL_C)) {
        break;
      }
    }
    return text.toString();
  }

  private void erase(StringBuilder text) {
    if (!text.isEmpty()) {
      text.setLength(text.length() - 1);
      print("\b \b");
    }
  }

  private char next() {
    all.poll();
    while (queue.isEmpty()) {
      if (all.isDebugButtonPending()) {
        throw new Terminals.ReadAbandoned();
      }
      all.await(Long.MAX_VALUE);
    }
    char character = queue.remove();
    return character == '\r' && termio.has(Flag.CR_TO_LF) ? '\n' : character;
  }

  /** Input beyond the limit waits on the wire: an unpaced line would overrun any real queue. */
  boolean hasRoom() {
    return stopped || queue.size() < QUEUE_LIMIT;
  }

  void poll() {
    for (int received; hasRoom() && (received = port.receive()) >= 0; ) {
      char character = (char) (received & (termio.has(Flag.SEVEN_BITS) ? 0x7f : 0xff));
      if (character == CTRL_C && all.pressesDebugButton()) {
        continue;
      }
      boolean interrupts = character == CTRL_C || all.isInterruptingBreak(received);
      if (interrupts && termio.has(Flag.INTERRUPT)) {
        all.interruptFrom(this);
      } else if ((character == XOFF || character == XON) && termio.has(Flag.FLOW_CONTROL)) {
        stopped = character == XOFF;
      } else if (queue.size() < QUEUE_LIMIT) {
        queue.add(character);
      }
    }
  }
}
