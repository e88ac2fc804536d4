/** Debug mode: the board's side of the packet protocol and its requests. Not public API. */
@NullMarked
package io.mipsbridge.simulator.debug;

import org.jspecify.annotations.NullMarked;
