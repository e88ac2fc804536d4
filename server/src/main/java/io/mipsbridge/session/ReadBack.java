package io.mipsbridge.session;

import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.target.Image;
import io.mipsbridge.target.Target;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/** Checks that a board holds an image, with news every few seconds however slow its line is. */
final class ReadBack {
  private static final int FIRST_SLICE = 64;
  private static final int LARGEST_SLICE = 1 << 16;
  private static final Duration QUICK = Duration.ofSeconds(1);

  private ReadBack() {}

  /** Refuses if it does not. {@code progress} hears how many bytes have been checked. */
  static void verify(Target target, Image image, LongConsumer progress) {
    progress.accept(0);
    if (target.verify(image, false)) {
      progress.accept(image.size());
      return;
    }
    long done = 0;
    int slice = FIRST_SLICE;
    for (Image.Piece piece : image.pieces()) {
      for (int at = 0; at < piece.bytes().length; ) {
        byte[] bytes =
            Arrays.copyOfRange(piece.bytes(), at, Math.min(piece.bytes().length, at + slice));
        Deadline quick = Deadline.in(QUICK);
        target.verify(
            new Image(
                List.of(new Image.Piece(piece.address().plus(at), bytes)),
                image.entry(),
                Optional.empty()),
            true);
        slice = quick.passed() || bytes.length < slice ? slice : Math.min(LARGEST_SLICE, 2 * slice);
        at += bytes.length;
        done += bytes.length;
        progress.accept(done);
      }
    }
  }
}
