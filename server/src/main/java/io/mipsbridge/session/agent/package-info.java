/** gdb's agent bytecode, in which it sends breakpoint conditions. */
@NullMarked
package io.mipsbridge.session.agent;

import org.jspecify.annotations.NullMarked;
