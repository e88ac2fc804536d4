/** What the three modes of a board share: buffered lines, time limits and the prompt's text. */
@NullMarked
package io.mipsbridge.monitor.wire;

import org.jspecify.annotations.NullMarked;
