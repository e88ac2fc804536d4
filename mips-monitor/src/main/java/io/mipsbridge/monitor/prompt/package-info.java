/** The monitor's prompt: reaching it, typing commands and reading their output. */
@NullMarked
package io.mipsbridge.monitor.prompt;

import org.jspecify.annotations.NullMarked;
