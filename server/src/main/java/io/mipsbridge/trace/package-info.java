/** A record of both wires, for bug reports. */
@NullMarked
package io.mipsbridge.trace;

import org.jspecify.annotations.NullMarked;
