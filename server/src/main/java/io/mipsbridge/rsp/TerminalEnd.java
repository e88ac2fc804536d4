package io.mipsbridge.rsp;

import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The board's end of a terminal port. Any thread may use it.
 *
 * @param type gives how many of the bytes were taken, or nothing if the board takes no input at
 *     present
 * @param watch passes on the output until its result is run
 */
public record TerminalEnd(
    Function<byte[], OptionalInt> type, Function<Consumer<byte[]>, Runnable> watch) {}
