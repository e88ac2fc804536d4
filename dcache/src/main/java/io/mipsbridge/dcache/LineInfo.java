package io.mipsbridge.dcache;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * A copy of one line, for display.
 *
 * @param space the {@link Space#id()} of its owner
 * @param hits how many reads took at least one word from it
 * @param data the whole line; only the valid words mean anything
 * @param validWords bit n is set when bytes 4n to 4n + 3 are valid
 */
@SuppressWarnings("ArrayRecordComponent") // The array is a private copy, compared by content.
public record LineInfo(int space, long address, long hits, byte[] data, BitSet validWords) {
  @Override
  public boolean equals(Object other) {
    return other instanceof LineInfo line
        && space == line.space
        && address == line.address
        && hits == line.hits
        && Arrays.equals(data, line.data)
        && validWords.equals(line.validWords);
  }

  @Override
  public int hashCode() {
    return Objects.hash(space, address, hits, Arrays.hashCode(data), validWords);
  }
}
