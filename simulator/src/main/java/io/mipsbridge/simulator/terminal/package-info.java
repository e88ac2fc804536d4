/** The monitor's terminal driver, and the text that passes through it. Not public API. */
@NullMarked
package io.mipsbridge.simulator.terminal;

import org.jspecify.annotations.NullMarked;
