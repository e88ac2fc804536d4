/**
 * A harness that drives the built program from outside.
 *
 * <pre>
 * Gdb or RspClient --TCP--&gt; Bridge --[PseudoTerminal]--&gt; LineTap --TCP--&gt; Sim
 * </pre>
 *
 * <p>{@link io.mipsbridge.it.Rig} wires the right-hand side together, and {@link
 * io.mipsbridge.it.Programs} compiles what runs on it:
 *
 * <pre>{@code
 * try (Rig rig = Rig.overTcp(Board.PMON, "optimize=off");
 *     Gdb gdb = rig.connectGdb(Programs.workload(Build.O32))) {
 *   gdb.run("load");
 *   assertThat(gdb.run("continue")).contains("exited with code 021");
 * }
 * }</pre>
 *
 * <p>Everything that starts a process or a thread ends it on {@code close()}. A wait that is not
 * met throws {@link java.lang.IllegalStateException} with what was seen instead. The system
 * property {@code mipsbridge.root} names the project's folder.
 */
@NullMarked
package io.mipsbridge.it;

import org.jspecify.annotations.NullMarked;
