/**
 * The host's side of the helper that runs in scratch RAM. Its source is in {@code src/main/mips}.
 */
@NullMarked
package io.mipsbridge.target.helper;

import org.jspecify.annotations.NullMarked;
