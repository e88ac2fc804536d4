package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.hardware.MonitorData;
import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.MonitorFault;
import io.mipsbridge.simulator.program.SavedRegisters;
import io.mipsbridge.simulator.program.Stop;
import io.mipsbridge.simulator.terminal.Terminal;
import io.mipsbridge.simulator.terminal.Words;
import java.util.OptionalInt;

/** Serves requests. What it remembers lasts until {@code x}, even across a ^C to the prompt. */
public final class DebugMode {
  private static final char NEVER_RAN = 'b';
  private static final int CURRENT_PC = 1;

  private final Machine machine;
  private final DebugDialect dialect;
  private BreakpointRequests breakpoints;
  private char lastRun = NEVER_RAN;
  private Stop lastStop = new Stop.Trapped();

  public DebugMode(Machine machine, DebugDialect dialect) {
    this.machine = machine;
    this.dialect = dialect;
    this.breakpoints = dialect.breakpoints().on(machine);
  }

  /** Discards the host's input so far and waits for the CR that says that it is ready. */
  public void awaitHost(Terminal host) {
    host.flushAndSetMode(dialect.mode());
    host.termio().readByCharacter();
    // The command prepares the settings on its stack, where a search of memory finds them too.
    host.saveTermio(MonitorData.DEBUG_COMMANDS_TERMIO);
    char character;
    do {
      character = host.read();
    } while (character != '\r');
    host.print(dialect.greeting());
  }

  /** Returns when the monitor is to go back to its prompt. */
  public void serve(Terminal host) {
    machine.breakpoints().clear();
    if (lastStop instanceof Stop.Exited) {
      lastStop = new Stop.Trapped();
    }
    setExitGoesBack(true);
    PacketLink link = new PacketLink(host);
    link.send(stopMessage());
    for (boolean goesOn = true; goesOn; ) {
      Request request = new Request(Words.split(link.receive()));
      try {
        goesOn = obey(request, link, host);
      } catch (MonitorFault fault) {
        lastStop = machine.blameProgram(fault);
        link.send(stopMessage());
      }
    }
  }

  /** After this, entering debug mode no longer repeats the last run's stop. */
  public void forgetRun() {
    setExitGoesBack(false);
    lastRun = NEVER_RAN;
    lastStop = new Stop.Trapped();
  }

  /** Whether a program's exit would return to debug mode, even one that a ^C has ended. */
  public boolean exitGoesBack() {
    return machine.terminals().data().get(MonitorData.EXIT_GOES_BACK, Integer.BYTES) != 0;
  }

  private void setExitGoesBack(boolean goesBack) {
    machine.terminals().data().set(MonitorData.EXIT_GOES_BACK, Integer.BYTES, goesBack ? 1 : 0);
  }

  private boolean obey(Request request, PacketLink link, Terminal host) {
    boolean known = dialect.letters().indexOf(request.letter()) >= 0;
    switch (known && dialect.syntax().accepts(request) ? request.letter() : '?') {
      case 'c', 's' -> {
        return run(request, link, host);
      }
      case 'x' -> {
        leave(request, link);
        return false;
      }
      case 'd', 'D', 'i', 'I', 'h', 'H', 'p', 'P' ->
          answer(request, MemoryRequests.serve(machine, request), link);
      case 'r', 'R', 't', 'T' ->
          answer(request, dialect.registers().serve(machine.registers(), request), link);
      case 'g', 'u' -> sendGeneralRegisters(request, link);
      case 'B', 'b', 'A' -> answer(request, breakpoints.serve(request), link);
      default -> answer(request, Reply.INVALID, link);
    }
    return true;
  }

  private boolean run(Request request, PacketLink link, Terminal host) {
    if (request.address() != CURRENT_PC) {
      machine.registers().set(SavedRegisters.PC, Integer.toUnsignedLong(request.address()));
    }
    char before = lastRun;
    lastRun = request.letter();
    Stop stop;
    try {
      stop = lastRun == 's' ? machine.step() : machine.resume(OptionalInt.empty());
    } catch (MonitorFault fault) {
      // A step is planned before it is noted.
      lastRun = lastRun == 's' ? before : lastRun;
      throw fault;
    }
    // An exit uses up the monitor's way back into debug mode, and only a stop renews it.
    boolean exitedTwice = stop instanceof Stop.Exited && lastStop instanceof Stop.Exited;
    lastStop = stop;
    setExitGoesBack(!(stop instanceof Stop.Exited));
    if (exitedTwice && !machine.rules().reportsExitCode()) {
      return false;
    }
    if (!dialect.echoesAfterRun()) {
      machine.consoleOwner().giveToMonitor();
      host.setMode(dialect.mode());
    }
    link.send(stopMessage());
    return true;
  }

  private void leave(Request request, PacketLink link) {
    if (dialect.answersExit()) {
      answer(request, Reply.OK, link);
    }
    forgetRun();
    breakpoints = dialect.breakpoints().on(machine);
    machine.breakpoints().clear();
    machine.console().print(dialect.farewell());
    machine.leaveDebugMode();
  }

  /** The address is a mask, but there are always 32 replies: one left out repeats the last. */
  private void sendGeneralRegisters(Request request, PacketLink link) {
    long value = 0;
    for (int i = 0; i < 32; i++) {
      if ((request.address() >>> i & 1) != 0) {
        value = machine.registers().get(i);
      }
      answer(request, request.letter() == 'u' ? Reply.of(value) : Reply.ofWord(value), link);
    }
  }

  private void answer(Request request, Reply reply, PacketLink link) {
    Reply.Numbers numbers =
        reply instanceof Reply.Refusal refusal
            ? dialect.errors().place(refusal.errno())
            : (Reply.Numbers) reply;
    String text =
        "%s %s 0x%x 0x%x"
            .formatted(request.field(0), request.field(1), numbers.first(), numbers.second());
    link.send(text + dialect.replyEnd());
  }

  private String stopMessage() {
    int status = lastRun == NEVER_RAN ? WaitStatus.TRAP : WaitStatus.of(lastStop, machine);
    return "0x1 %c 0x0 0x%x%s%s"
        .formatted(lastRun, status, breakpoints.describe(lastStop), dialect.replyEnd());
  }
}
