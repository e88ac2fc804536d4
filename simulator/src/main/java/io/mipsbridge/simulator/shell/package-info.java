/** The monitor's prompt and its commands. Not public API. */
@NullMarked
package io.mipsbridge.simulator.shell;

import org.jspecify.annotations.NullMarked;
