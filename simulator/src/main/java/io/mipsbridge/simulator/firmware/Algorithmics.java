package io.mipsbridge.simulator.firmware;

import io.mipsbridge.simulator.debug.DebugDialect;
import io.mipsbridge.simulator.debug.RegisterNumbering;
import io.mipsbridge.simulator.download.Ending;
import io.mipsbridge.simulator.program.RunRules;
import io.mipsbridge.simulator.shell.BreakpointCommands;
import io.mipsbridge.simulator.shell.Command;
import io.mipsbridge.simulator.shell.DebugCommands;
import io.mipsbridge.simulator.shell.DumpCommand;
import io.mipsbridge.simulator.shell.LoadCommands;
import io.mipsbridge.simulator.shell.MemoryCommands;
import io.mipsbridge.simulator.shell.RegisterCommand;
import io.mipsbridge.simulator.shell.RunCommands;
import io.mipsbridge.simulator.shell.SearchCommand;
import io.mipsbridge.simulator.shell.SystemCommands;
import io.mipsbridge.simulator.shell.Variable;
import io.mipsbridge.simulator.shell.VariableCommands;
import io.mipsbridge.simulator.terminal.TerminalMode;
import java.util.List;

/** Algorithmics PMON 3.1, after its recordings and its source. */
public final class Algorithmics {
  private static final int SIGTRAP = 5;

  /** Their sizes show in the sp that a program starts with, so all are here, used or not. */
  private static final List<Variable> VARIABLES =
      List.of(
          Variable.free("brkcmd", "l -r @epc 1"),
          new Variable("datasz", "-b", "-b -h -w -d"),
          new Variable("dlecho", "off", "off on lfeed"),
          new Variable("dlproto", "EtxAck", "none XonXoff EtxAck"),
          Variable.free("hostport", "tty1"),
          new Variable("inalpha", "hex", "hex symbol"),
          new Variable("inbase", "16", "auto 8 10 16"),
          Variable.free("moresz", "10"),
          Variable.free("prompt", "PMON> "),
          new Variable("regstyle", "sw", "hw sw"),
          new Variable("regsize", "32", "32 64"),
          new Variable("rptcmd", "trace", "off on trace"),
          Variable.free("trabort", "^K"),
          new Variable("ulcr", "cr", "cr lf crlf"),
          Variable.free("uleof", "%"),
          Variable.free("validpc", "_ftext etext"),
          Variable.free("heaptop", "0x80020000"),
          new Variable("showsym", "yes", "no yes"),
          new Variable("fpfmt", "both", "both double single none"),
          new Variable("fpdis", "yes", "no yes"));

  private static final List<Command> COMMANDS =
      List.of(
          SystemCommands.H,
          MemoryCommands.M,
          RegisterCommand.R,
          MemoryCommands.D,
          MemoryCommands.L,
          SearchCommand.SEARCH,
          RunCommands.G,
          RunCommands.C,
          BreakpointCommands.B,
          BreakpointCommands.DB,
          LoadCommands.lineLoad(
              false, Ending.ACKNOWLEDGEMENT, Ending.TOTAL, Ending.ENTRY_ADDRESS_EQUALS),
          DumpCommand.DUMP,
          VariableCommands.SET,
          VariableCommands.UNSET,
          DebugCommands.DEBUG_WITH_OPTIONS,
          SystemCommands.STTY,
          MemoryCommands.FLUSH,
          SystemCommands.REBOOT);

  private Algorithmics() {}

  public static Dialect pmon(boolean is64Bit) {
    DebugDialect debug =
        new DebugDialect(
            "dDiIhHpPrRgcsxBb" + (is64Bit ? "tTu" : ""),
            DebugDialect.Syntax.LENIENT,
            DebugDialect.Errors.IN_VALUE,
            RegisterNumbering.ALGORITHMICS,
            DebugDialect.BreakpointStyle.BY_KIND,
            TerminalMode.of(TerminalMode.Flag.SEVEN_BITS),
            /* greeting= */ "\r",
            /* replyEnd= */ "",
            /* echoesAfterRun= */ true,
            /* answersExit= */ true,
            "Exiting remote debug mode\r\n");
    RunRules rules =
        new RunRules(
            /* guardsMemory= */ false,
            /* tracksBreakpoints= */ false,
            /* reportsExitCode= */ false,
            /* startResetsStatus= */ true,
            "\r\nDebug Interrupt\r\n",
            SIGTRAP,
            /* resetsVectors= */ true,
            /* keepsDataInRam= */ true);
    return new Dialect(
        "PMON version 3.1.302", COMMANDS, VARIABLES, debug, rules, /* breakInterrupts= */ false);
  }
}
