package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.helper.GdbCrc;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Writes a whole program, and checks that the board holds it. */
final class ImageLoader {
  /** gdb's CRC of what the board holds now. */
  interface BoardCrc {
    int of(Address address, int length);
  }

  private final TargetMemory memory;
  private final BlockAccess blocks;
  private final Scratch scratch;

  ImageLoader(TargetMemory memory, BlockAccess blocks, Scratch scratch) {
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
   * Refuses unless the board holds the image. Without the helper that means reading it all back,
   * which is done only if {@code evenOverTheLine}; returns whether it was checked.
   */
  boolean verify(Image image, boolean evenOverTheLine, BoardCrc board) {
    for (Image.Piece piece : image.pieces()) {
      int length = piece.bytes().length;
      if (!evenOverTheLine && !scratch.isOnOffer()) {
        return false;
      }
      if (board.of(piece.address(), length) != GdbCrc.of(piece.bytes(), 0, length)) {
        throw new RefusedException(
            "the %d bytes loaded at %s read back differently; is there RAM at that address?"
                .formatted(length, piece.address()));
      }
    }
    return true;
  }
}
