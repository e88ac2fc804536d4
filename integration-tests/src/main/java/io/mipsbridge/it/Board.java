package io.mipsbridge.it;

/** What a simulated board is like. {@code registers} is their width: 32 or 64. */
public record Board(Profile profile, Endian endian, int registers) {
  /** The simulator's default. */
  public static final Board PMON = Profile.PMON.board();

  @Override
  public String toString() {
    return "%s, %s-endian, %d-bit".formatted(profile, endian.word(), registers);
  }
}
