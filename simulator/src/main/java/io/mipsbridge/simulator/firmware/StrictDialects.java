package io.mipsbridge.simulator.firmware;

import io.mipsbridge.simulator.debug.DebugDialect;
import io.mipsbridge.simulator.debug.DebugDialect.BreakpointStyle;
import io.mipsbridge.simulator.debug.DebugDialect.Errors;
import io.mipsbridge.simulator.debug.RegisterNumbering;
import io.mipsbridge.simulator.download.Ending;
import io.mipsbridge.simulator.program.RunRules;
import io.mipsbridge.simulator.shell.BreakpointCommands;
import io.mipsbridge.simulator.shell.Command;
import io.mipsbridge.simulator.shell.DebugCommands;
import io.mipsbridge.simulator.shell.LoadCommands;
import io.mipsbridge.simulator.shell.Variable;
import io.mipsbridge.simulator.shell.VariableCommands;
import io.mipsbridge.simulator.terminal.TerminalMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The monitors known only from GDB's old client. Each offers what that client used, and no more.
 */
public final class StrictDialects {
  private static final int SIGINT = 2;
  private static final String COMMON_REQUESTS = "dDiIcsx";
  private static final String NUL = "\0";

  private static final RunRules RULES =
      new RunRules(
          /* guardsMemory= */ true,
          /* tracksBreakpoints= */ true,
          /* reportsExitCode= */ true,
          /* startResetsStatus= */ false,
          /* buttonMessage= */ "",
          SIGINT);

  private StrictDialects() {}

  /** The habits in which these monitors' debug modes differ. */
  private enum Habit {
    ERRNO_IN_ERROR,
    NUL_ENDS_REPLIES,
    ECHOES_AFTER_RUN,
    ANSWERS_EXIT
  }

  public static Dialect cogent() {
    return pmon(
        "PMON for Cogent",
        "PMON> ",
        debug("rR", BreakpointStyle.NONE, Habit.NUL_ENDS_REPLIES, Habit.ECHOES_AFTER_RUN),
        LoadCommands.INIT_ETHER,
        LoadCommands.lineLoad(
            true, Ending.ENTRY_ADDRESS_EQUALS, Ending.ACKNOWLEDGEMENT, Ending.TOTAL));
  }

  public static Dialect ddb() {
    return pmon(
        "PMON for NEC DDB",
        "NEC010>",
        debug("tR", BreakpointStyle.NONE, Habit.NUL_ENDS_REPLIES, Habit.ERRNO_IN_ERROR),
        LoadCommands.INIT_ETHER,
        LoadCommands.lineLoad(
            true, Ending.ENTRY_ADDRESS_EQUALS, Ending.ACKNOWLEDGEMENT, Ending.TOTAL));
  }

  public static Dialect lsi() {
    return pmon(
        "PMON for LSI MiniRISC",
        "PMON> ",
        debug("rRBbA", BreakpointStyle.NUMBERED),
        LoadCommands.INIT_ETHER,
        LoadCommands.lineLoad(true, Ending.ACKNOWLEDGEMENT, Ending.ENTRY_ADDRESS_IS, Ending.TOTAL));
  }

  public static Dialect rockhopper() {
    return pmon(
        "PMON for NEC Rockhopper",
        "NEC01>",
        debug("tT", BreakpointStyle.NONE, Habit.ANSWERS_EXIT),
        LoadCommands.lineLoad(false, Ending.TOTAL, Ending.ENTRY_ADDRESS_EQUALS));
  }

  public static Dialect idt() {
    DebugDialect debug =
        new DebugDialect(
            COMMON_REQUESTS + "rRBb",
            DebugDialect.Syntax.STRICT,
            Errors.IN_VALUE,
            RegisterNumbering.DOCUMENTED,
            BreakpointStyle.BY_MASK,
            TerminalMode.of(TerminalMode.Flag.SEVEN_BITS, TerminalMode.Flag.INTERRUPT),
            /* greeting= */ "",
            /* replyEnd= */ "",
            /* echoesAfterRun= */ false,
            /* answersExit= */ true,
            /* farewell= */ "\r\n");
    return new Dialect(
        "IDT/sim",
        List.of(DebugCommands.DB_PORT, LoadCommands.BINARY_LOAD, VariableCommands.SET),
        List.of(Variable.free("prompt", "<IDT>")),
        debug,
        RULES,
        /* breakInterrupts= */ true);
  }

  private static Dialect pmon(String name, String prompt, DebugDialect debug, Command... loading) {
    List<Command> commands = new ArrayList<>(List.of(loading));
    commands.addAll(
        List.of(VariableCommands.FUSSY_SET, BreakpointCommands.DB, DebugCommands.DEBUG));
    List<Variable> variables =
        List.of(
            Variable.free("brkcmd", "l @pc 1"),
            new Variable("dlecho", "on", "off on lfeed"),
            new Variable("dlproto", "none", "none XonXoff EtxAck"),
            Variable.free("hostport", "tty1"),
            Variable.free("prompt", prompt));
    return new Dialect(
        name, List.copyOf(commands), variables, debug, RULES, /* breakInterrupts= */ false);
  }

  private static DebugDialect debug(String requests, BreakpointStyle breakpoints, Habit... listed) {
    Set<Habit> habits = Set.of(listed);
    boolean answersExit = habits.contains(Habit.ANSWERS_EXIT);
    return new DebugDialect(
        COMMON_REQUESTS + requests,
        DebugDialect.Syntax.STRICT,
        habits.contains(Habit.ERRNO_IN_ERROR) ? Errors.IN_ERROR : Errors.IN_VALUE,
        RegisterNumbering.DOCUMENTED,
        breakpoints,
        TerminalMode.of(TerminalMode.Flag.SEVEN_BITS),
        /* greeting= */ "\r",
        habits.contains(Habit.NUL_ENDS_REPLIES) ? NUL : "",
        habits.contains(Habit.ECHOES_AFTER_RUN),
        answersExit,
        answersExit ? "\r\n" : " break!\r\n");
  }
}
