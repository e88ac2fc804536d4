/** The command line, which wires the rest together. */
@NullMarked
package io.mipsbridge.cli;

import org.jspecify.annotations.NullMarked;
