/**
 * A MIPS interpreter: MIPS III with its FPU, and the additions up to MIPS64 release 2 that
 * compilers emit. It has exceptions, interrupts, a timer and a TLB, but no MIPS16. The caches
 * belong to its bus.
 */
@NullMarked
package io.mipsbridge.simulator.cpu;

import org.jspecify.annotations.NullMarked;
