/**
 * Runs programs to their verdicts, without gdb. It is an RSP client, of a remote bridge or of one
 * in this process, with one connection for each program.
 */
@NullMarked
package io.mipsbridge.run;

import org.jspecify.annotations.NullMarked;
