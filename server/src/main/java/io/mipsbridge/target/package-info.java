/** One board as a debugger sees it: registers, memory, breakpoints, stepping and stops. */
@NullMarked
package io.mipsbridge.target;

import org.jspecify.annotations.NullMarked;
