/** {@code bin/bench}: what one debugging session costs on the serial line. */
@NullMarked
package io.mipsbridge.it.bench;

import org.jspecify.annotations.NullMarked;
