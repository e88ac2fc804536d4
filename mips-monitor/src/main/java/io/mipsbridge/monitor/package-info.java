/** Drives a MIPS ROM monitor. Start at {@link io.mipsbridge.monitor.Monitor}. */
@NullMarked
package io.mipsbridge.monitor;

import org.jspecify.annotations.NullMarked;
