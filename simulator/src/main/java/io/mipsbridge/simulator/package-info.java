/** A MIPS board in software. This package is the API; those below it are not. */
@NullMarked
package io.mipsbridge.simulator;

import org.jspecify.annotations.NullMarked;
