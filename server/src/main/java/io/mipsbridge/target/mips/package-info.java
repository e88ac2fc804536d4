/** As much of the MIPS instruction set as stepping and watching need. */
@NullMarked
package io.mipsbridge.target.mips;

import org.jspecify.annotations.NullMarked;
