/** The board around its CPU: memory, serial ports, Ethernet and buttons. Not public API. */
@NullMarked
package io.mipsbridge.simulator.hardware;

import org.jspecify.annotations.NullMarked;
