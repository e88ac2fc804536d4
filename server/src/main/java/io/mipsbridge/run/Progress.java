package io.mipsbridge.run;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** How far a load has come. Several at once add up to one. */
record Progress(Phase phase, long done, long total, Duration elapsed) {
  private static final int BAR_WIDTH = 20;

  enum Phase {
    LOADING,
    VERIFYING
  }

  Progress plus(Progress other) {
    return new Progress(
        phase == other.phase ? phase : Phase.LOADING,
        done + other.done,
        total + other.total,
        Collections.max(List.of(elapsed, other.elapsed)));
  }

  String bar() {
    int filled = (int) (BAR_WIDTH * percent() / 100);
    return "%s [%s%s] %s"
        .formatted(Text.word(phase), "=".repeat(filled), " ".repeat(BAR_WIDTH - filled), figures());
  }

  String line() {
    return Text.word(phase) + ", " + figures();
  }

  String outcome() {
    return "%s %s in %s"
        .formatted(phase == Phase.LOADING ? "loaded" : "verified", size(total), Text.time(elapsed));
  }

  private String figures() {
    String share = percent() + "% of " + size(total);
    if (done <= 0 || elapsed.toMillis() == 0) {
      return share;
    }
    double rate = done * 1000.0 / elapsed.toMillis();
    long left = (long) Math.ceil(Math.max(0, total - done) / rate);
    return "%s, %s/s, %d:%02d left".formatted(share, size((long) rate), left / 60, left % 60);
  }

  private long percent() {
    return total <= 0 ? 100 : Math.max(0, Math.min(100, 100 * done / total));
  }

  private static String size(long bytes) {
    if (bytes < 1024) {
      return bytes + " B";
    }
    return bytes < 1 << 20
        ? "%.1f KiB".formatted(bytes / 1024.0)
        : "%.1f MiB".formatted(bytes / 1048576.0);
  }
}
