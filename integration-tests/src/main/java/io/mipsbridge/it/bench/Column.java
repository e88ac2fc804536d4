package io.mipsbridge.it.bench;

import io.mipsbridge.it.Profile;
import java.util.List;

/** The ways of running the bridge that have budgets. */
enum Column {
  PLAIN("without scratch", ""),
  SCRATCH("with scratch", "scratch=0x80f00000:0x8000"),
  CACHE_CODE("with cache-code=on", "cache-code=on");

  private final String title;
  private final String key;

  Column(String title, String key) {
    this.title = title;
    this.key = key;
  }

  /** Only PMON has budgets for {@code cache-code=on}. */
  static List<Column> on(Profile profile) {
    return profile == Profile.PMON ? List.of(values()) : List.of(PLAIN, SCRATCH);
  }

  List<String> keys() {
    return key.isEmpty() ? List.of() : List.of(key);
  }

  @Override
  public String toString() {
    return title;
  }
}
