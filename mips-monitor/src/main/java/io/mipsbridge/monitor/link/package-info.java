/** Byte pipes to a board: serial devices, raw TCP and RFC 2217. */
@NullMarked
package io.mipsbridge.monitor.link;

import org.jspecify.annotations.NullMarked;
