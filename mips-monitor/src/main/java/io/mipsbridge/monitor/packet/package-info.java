/** Debug mode's framing: packets, acknowledgements and retransmission. */
@NullMarked
package io.mipsbridge.monitor.packet;

import org.jspecify.annotations.NullMarked;
