package io.mipsbridge.it.property;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Choices that follow from a seed. */
final class Dice {
  private final Random random;

  Dice(long seed) {
    // Random's first numbers hardly differ between neighbouring seeds.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  int word() {
    return random.nextInt();
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  int between(int least, int most) {
    return least + below(most - least + 1);
  }

  boolean oneIn(int odds) {
    return below(odds) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }
}
