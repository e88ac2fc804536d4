/** How the monitor runs a program: saved registers, breakpoints, ROM calls. Not public API. */
@NullMarked
package io.mipsbridge.simulator.program;

import org.jspecify.annotations.NullMarked;
