/** A write-through memory cache for slow targets. It knows neither MIPS nor gdb. */
@NullMarked
package io.mipsbridge.dcache;

import org.jspecify.annotations.NullMarked;
