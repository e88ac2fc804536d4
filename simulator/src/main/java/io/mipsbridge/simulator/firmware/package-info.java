/** The monitors as data, and the loop that boots and runs one. Not public API. */
@NullMarked
package io.mipsbridge.simulator.firmware;

import org.jspecify.annotations.NullMarked;
