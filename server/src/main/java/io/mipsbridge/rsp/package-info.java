/** gdb's Remote Serial Protocol: bytes to packets and back. It knows no target. */
@NullMarked
package io.mipsbridge.rsp;

import org.jspecify.annotations.NullMarked;
