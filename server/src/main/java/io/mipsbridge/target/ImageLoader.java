package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.target.helper.GdbCrc;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Writes a whole program, and checks that the board holds it. */
final class ImageLoader {
  private static final int FIRST_SLICE = 64;
  private static final int LARGEST_SLICE = 1 << 16;
  private static final Duration QUICK = Duration.ofSeconds(1);

  private final TargetMemory memory;
  private final BlockAccess blocks;
  private final Scratch scratch;
  private final MemoryScans scans;

  ImageLoader(TargetMemory memory, BlockAccess blocks, Scratch scratch, MemoryScans scans) {
    this.scans = scans;
    this.memory = memory;
    this.blocks = blocks;
    this.scratch = scratch;
  }

  /**
   * {@code progress} hears how many of the image's bytes are in place, and may throw to give up.
   */
  void load(Image image, LongConsumer progress) {
    scratch.programReplaced();
    image.occupied().forEach(span -> scratch.programUses(span.start(), span.size()));
    image.pieces().forEach(piece -> scratch.programUses(piece.address(), piece.bytes().length));
    // A write that the helper gives up starts again, but progress must not go back.
    AtomicLong most = new AtomicLong();
    LongConsumer rising = bytes -> progress.accept(most.accumulateAndGet(bytes, Math::max));
    long done = 0;
    try {
      // First, as data that start-up code copies may be loaded where .bss will be.
      blocks.reportWritesTo(reached -> rising.accept(0));
      image.zeroed().forEach(blocks::zero);
      for (Image.Piece piece : image.pieces()) {
        long before = done;
        blocks.reportWritesTo(
            reached -> rising.accept(before + reached.value() - piece.address().value()));
        memory.write(piece.address(), piece.bytes());
        done += piece.bytes().length;
        rising.accept(done);
      }
    } finally {
      blocks.reportWritesTo(reached -> {});
    }
  }

  /**
   * Refuses unless the board holds the image. {@code progress} hears how many bytes have been
   * checked.
   */
  void verify(Image image, LongConsumer progress) {
    progress.accept(0);
    long done = 0;
    int slice = FIRST_SLICE;
    for (Image.Piece piece : image.pieces()) {
      for (int at = 0; at < piece.bytes().length; ) {
        int left = piece.bytes().length - at;
        // Over the line the slices grow while they are quick, so that there is news at any rate.
        int length = scratch.isOnOffer() ? left : Math.min(left, slice);
        Deadline quick = Deadline.in(QUICK);
        requireSame(piece, at, length);
        slice = quick.passed() || length < slice ? slice : Math.min(LARGEST_SLICE, 2 * slice);
        at += length;
        done += length;
        progress.accept(done);
      }
    }
    image.zeroed().forEach(span -> requireZeros(image, span));
  }

  // Samples show that it is RAM, and that the clearing got to the end. All of it may be megabytes.
  private void requireZeros(Image image, Span span) {
    for (int offset : List.of(0, span.size() / 2, span.size() - 1)) {
      Address address = span.start().plus(offset);
      if (!image.loads(address) && memory.readFresh(address, 1)[0] != 0) {
        throw new RefusedException(
            ".bss does not read back as zeros at %s; is there RAM at that address?"
                .formatted(address));
      }
    }
  }

  private void requireSame(Image.Piece piece, int from, int length) {
    Address address = piece.address().plus(from);
    if (scans.crc(address, length) != GdbCrc.of(piece.bytes(), from, from + length)) {
      throw new RefusedException(
          "the %d bytes loaded at %s read back differently; is there RAM at that address?"
              .formatted(length, address));
    }
  }
}
