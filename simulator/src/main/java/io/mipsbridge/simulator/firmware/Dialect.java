package io.mipsbridge.simulator.firmware;

import io.mipsbridge.simulator.debug.DebugDialect;
import io.mipsbridge.simulator.program.RunRules;
import io.mipsbridge.simulator.shell.Command;
import io.mipsbridge.simulator.shell.Variable;
import java.util.List;

/**
 * All that sets one monitor apart.
 *
 * @param name the first words of its banner
 * @param breakInterrupts whether a BREAK does what ^C does; otherwise it is a NUL
 */
public record Dialect(
    String name,
    List<Command> commands,
    List<Variable> variables,
    DebugDialect debug,
    RunRules rules,
    boolean breakInterrupts) {}
