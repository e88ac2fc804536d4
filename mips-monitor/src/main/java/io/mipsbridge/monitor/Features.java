package io.mipsbridge.monitor;

import java.nio.ByteOrder;

/**
 * What a board turned out to be.
 *
 * @param algorithmics whether it has that PMON's extras: byte and halfword requests, short numbers,
 *     {@code dump}, registers at the prompt, and a re-entry that keeps every register
 */
public record Features(
    Dialect dialect, boolean algorithmics, ByteOrder byteOrder, int registerBits) {}
