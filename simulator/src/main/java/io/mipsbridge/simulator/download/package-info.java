/** Download formats, and the ways by which their records reach the board. Not public API. */
@NullMarked
package io.mipsbridge.simulator.download;

import org.jspecify.annotations.NullMarked;
