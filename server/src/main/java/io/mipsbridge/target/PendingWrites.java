package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the debugger has written since the program last moved, which may turn out to be a load. */
final class PendingWrites {
  private static final int PIECE_OVERHEAD = 80;
  private static final int NEAR = 4096;

  private final TargetListener listener;
  private final List<Image.Piece> pieces = new ArrayList<>();
  // The end of each write by its start, so that a load in small packets stays quick.
  private final NavigableMap<Long, Long> all = new TreeMap<>();
  private final NavigableMap<Long, Long> large = new TreeMap<>();
  private long bytes;
  private boolean dropped;
  private boolean continues;

  PendingWrites(TargetListener listener) {
    this.listener = listener;
  }

  void add(Address address, byte[] data) {
    long start = address.canonical().value();
    if (!dropped) {
      all.merge(start, start + data.length, Math::max);
    }
    if (data.length >= LoadWatcher.SMALLEST_SECTION) {
      large.merge(start, start + data.length, Math::max);
    }
    bytes += data.length + PIECE_OVERHEAD;
    dropped |= bytes > ElfProgram.LARGEST || !listener.mayKeepWrites(bytes);
    Image.Piece last = continues && !pieces.isEmpty() ? pieces.get(pieces.size() - 1) : null;
    continues = false;
    if (dropped) {
      pieces.clear();
    } else if (last != null && last.address().plus(last.bytes().length).equals(address)) {
      byte[] joined =
          ByteBuffer.allocate(last.bytes().length + data.length)
              .put(last.bytes())
              .put(data)
              .array();
      pieces.set(pieces.size() - 1, new Image.Piece(last.address(), joined));
    } else if (data.length > 0) {
      pieces.add(new Image.Piece(address, data));
    }
  }

  /** The last write filled its packet, so the next may be more of the same section. */
  void lastContinues() {
    continues = true;
  }

  boolean meetsAWrite(Address address, int length) {
    return meets(all, address, length) || meetsALargeWrite(address, length);
  }

  boolean meetsALargeWrite(Address address, int length) {
    return meets(large, address, length);
  }

  private static boolean meets(NavigableMap<Long, Long> writes, Address address, int length) {
    long start = address.canonical().value();
    Map.Entry<Long, Long> before = writes.lowerEntry(start + length);
    return length > 0 && before != null && before.getValue() > start;
  }

  /**
   * Whether these could be a program with this entry, which may have a small section of its own.
   */
  boolean couldStartAt(Address entry) {
    return meetsALargeWrite(entry, 1)
        || (!large.isEmpty() && pieces.stream().anyMatch(piece -> piece.contains(entry)));
  }

  /** Empty if they were too large to keep. */
  Optional<List<Image.Piece>> sections(Address entry) {
    if (dropped) {
      return Optional.empty();
    }
    // A small write before the load, and far from it, was the user's own, perhaps to a device.
    int first =
        (int)
            pieces.stream()
                .takeWhile(piece -> piece.bytes().length < LoadWatcher.SMALLEST_SECTION)
                .count();
    Address below = pieces.get(first).address().plus(-NEAR);
    return Optional.of(
        Stream.concat(
                pieces.stream()
                    .limit(first)
                    .filter(
                        piece ->
                            piece.contains(entry)
                                || piece.address().wordOverlaps(below, NEAR)
                                || ProgramStart.holdsVectors(piece)),
                pieces.stream().skip(first))
            .toList());
  }

  boolean isEmpty() {
    return bytes == 0;
  }

  void clear() {
    if (!isEmpty()) {
      pieces.clear();
      all.clear();
      large.clear();
      bytes = 0;
      dropped = false;
      continues = false;
      listener.mayKeepWrites(0);
    }
  }
}
