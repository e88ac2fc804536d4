/**
 * A MIPS interpreter: MIPS III with its FPU, and the additions up to MIPS64 release 2 that
 * compilers emit. It has no TLB, caches or MIPS16, and leaves exception handling to its caller.
 */
@NullMarked
package io.mipsbridge.simulator.cpu;

import org.jspecify.annotations.NullMarked;
