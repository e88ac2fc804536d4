/** The two kinds of error: the session goes on, or the board is lost. */
@NullMarked
package io.mipsbridge.monitor.error;

import org.jspecify.annotations.NullMarked;
