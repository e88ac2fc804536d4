package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.cpu.ExceptionCode;
import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.SavedRegisters;
import io.mipsbridge.simulator.program.Stop;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** {@code g} and {@code c}: running a program from the prompt. */
public final class RunCommands {
  public static final Command G =
      new Command(
          "g",
          "[-s][-b bpadr][-e adr][-- args]",
          "start execution (go)",
          0,
          Command.MANY,
          RunCommands::go);
  public static final Command C =
      new Command("c", "[bptadr]", "continue execution", 0, 1, RunCommands::proceed);

  private RunCommands() {}

  private static void go(Shell shell, List<String> words) {
    Options options = Options.parse(words, "sb:e:");
    Machine machine = shell.machine();
    OptionalInt until = options.value('b').stream().mapToInt(shell::address).findAny();
    options.value('e').ifPresent(e -> machine.registers().set(SavedRegisters.PC, shell.address(e)));
    if (!options.has('s')) {
      machine.resetStackPointer();
    }
    machine.prepareStart(
        Stream.concat(Stream.of("g"), options.operands().stream()).toList(),
        shell.variables().assignments());
    int pc = machine.registers().word(SavedRegisters.PC);
    run(shell, machine.breakpoints().numberAt(pc).isPresent(), until, false);
  }

  private static void proceed(Shell shell, List<String> words) {
    // Unlike `g`, this leaves the exit's way back as it finds it.
    run(
        shell,
        true,
        words.stream().mapToInt(shell::address).findAny(),
        shell.debugMode().exitGoesBack());
  }

  private static void run(Shell shell, boolean stepsFirst, OptionalInt until, boolean exitHangs) {
    Machine machine = shell.machine();
    shell.debugMode().forgetRun();
    Stop stop = stepsFirst ? machine.stepPastBreakpoint() : new Stop.Trapped();
    if (!stepsFirst || (stop instanceof Stop.Trapped && machine.stoppedBy(ExceptionCode.BP))) {
      stop = machine.resume(until);
    }
    if (stop instanceof Stop.Exited) {
      if (exitHangs) {
        // It is back in a debug mode whose port has been closed.
        machine.hardware().panel().awaitReset();
      }
      machine.consoleOwner().giveToMonitor();
      return;
    }
    shell.print(explain(machine, stop));
    machine.consoleOwner().giveToMonitor();
    shell.execute(shell.variables().get("brkcmd"));
  }

  private static String explain(Machine machine, Stop stop) {
    if (stop instanceof Stop.Watched hit) {
      int number =
          machine.breakpoints().entries().entrySet().stream()
              .filter(entry -> entry.getValue().isWatchpoint())
              .mapToInt(Map.Entry::getKey)
              .findFirst()
              .orElseThrow();
      return "\r\nStopped at H/w Bpt %d (addr %x)\r\n".formatted(number, hit.address());
    }
    if (machine.stoppedBy(ExceptionCode.BP)) {
      OptionalInt number =
          machine.breakpoints().numberAt(machine.registers().word(SavedRegisters.PC));
      return number.isPresent() ? "\r\nStopped at Bpt " + number.getAsInt() + "\n" : "";
    }
    int cause = machine.registers().word(SavedRegisters.CAUSE);
    return stop instanceof Stop.Button
        ? ""
        : "\r\nException Cause=%s (%08x)\r\n".formatted(Shell.exceptionName(cause), cause);
  }
}
