/** One gdb connection: its features, its cache, its inferiors, and a handler for each packet. */
@NullMarked
package io.mipsbridge.session;

import org.jspecify.annotations.NullMarked;
