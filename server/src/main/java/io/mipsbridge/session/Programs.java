package io.mipsbridge.session;

import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.Fit;
import io.mipsbridge.lab.Usage;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.ElfProgram;
import io.mipsbridge.target.Image;
import io.mipsbridge.target.LoadWatcher;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code run} can start on one connection: a named file, or the last image again. */
final class Programs {
  private static final int PIECE_OVERHEAD = 80;
  private static final int NEAR = 4096;

  /** An image, and what would stop it running on a board. */
  record Program(Image image, Function<Board, Optional<String>> problem) {
    static Program of(ElfProgram elf) {
      return new Program(elf.image(), board -> Fit.problem(elf, board));
    }
  }

  /** Where a board's pc was while it was written to. */
  private record Standing(Address pc, Board board) {}

  private final FileStore files;
  private final Allowance.Share memory;
  private final List<Image.Piece> written = new ArrayList<>();
  private final Map<Board, Optional<Address>> exitFunctions = new HashMap<>();
  private @Nullable Standing standing;
  private long writtenBytes;
  private boolean writesDropped;
  private long lastBytes;
  private @Nullable Program last;
  private boolean closed;

  Programs(FileStore files, Allowance.Share memory) {
    this.memory = memory;
    this.files = files;
  }

  FileStore files() {
    return files;
  }

  /** Completes on {@code loop}; a large file is not read there. */
  CompletableFuture<Program> choose(String name, List<Board> boards, Executor loop) {
    settle();
    if (name.isEmpty() && last != null) {
      return CompletableFuture.completedFuture(last);
    }
    Supplier<ElfProgram> reader;
    if (name.isEmpty()) {
      Path file =
          boards.stream()
              .flatMap(board -> board.spec().find(BoardKeys.ELF).stream())
              .findFirst()
              .orElseThrow(
                  () ->
                      new RefusedException(
                          "nothing has been loaded yet; name a program with `set remote exec-file`"));
      reader = () -> ElfProgram.read(file);
    } else {
      FileStore.Found file = files.find(name);
      if (!reserve(Math.max(lastBytes, file.size()))) {
        throw new RefusedException(
            name
                + " is too large for the memory that the bridge has left; strip it, or give the bridge more with MIPSBRIDGE_JAVA_OPTS=-Xmx1g");
      }
      reader = () -> ElfProgram.parse(name, file.contents().get());
    }
    return CompletableFuture.supplyAsync(reader)
        .thenApply(Program::of)
        .whenCompleteAsync((program, failure) -> {}, loop);
  }

  /** Where gdb's symbols have it. gdb does not say so again after {@code run}. */
  void exitFunctionIsAt(Optional<Address> address, Board board) {
    exitFunctions.put(board, address);
  }

  void started(Program program) {
    last = program;
    lastBytes = program.image().pieces().stream().mapToLong(piece -> piece.bytes().length).sum();
    forgetWrites();
  }

  /**
   * gdb's own {@code load} is some writes, and a pc that points into them: set afterwards, or there
   * already.
   */
  void wrote(Address address, byte[] data, Optional<Address> pc, Board board) {
    if (holdsALoad()
        && written.stream()
            .anyMatch(
                piece -> piece.address().overlaps(piece.bytes().length, address, data.length))) {
      if (data.length < LoadWatcher.SMALLEST_SECTION) {
        // A variable that is set after the load is no part of the program.
        return;
      }
      settle();
    }
    standing = pc.map(at -> new Standing(at, board)).orElse(null);
    writtenBytes += data.length + PIECE_OVERHEAD;
    writesDropped |= writtenBytes > ElfProgram.LARGEST || !reserve(lastBytes + writtenBytes);
    if (writesDropped) {
      written.clear();
    } else {
      written.add(new Image.Piece(address, data));
    }
  }

  /** No more writes belong to these. */
  void settle() {
    if (standing != null && (holdsALoad() || writesDropped)) {
      setPc(standing.pc(), standing.board());
    }
    forgetWrites();
  }

  private boolean holdsALoad() {
    Standing now = standing;
    return now != null
        && written.stream().anyMatch(piece -> isLarge(piece) && piece.contains(now.pc()));
  }

  void setPc(Address pc, Board loadedOn) {
    if (writesDropped) {
      // It may have been a load, and then `run` must not bring back the program before it.
      last = null;
      lastBytes = 0;
    } else if (written.stream().anyMatch(Programs::isLarge)
        && written.stream().anyMatch(piece -> piece.contains(pc))) {
      lastBytes = writtenBytes;
      loadedOn.usage().increment(Usage.Count.LOADS);
      // Nothing says which other boards it would suit.
      last =
          new Program(
              new Image(sections(pc), pc, exitFunctions.getOrDefault(loadedOn, Optional.empty())),
              board ->
                  board.equals(loadedOn)
                      ? Optional.empty()
                      : Optional.of(
                          "the last image was loaded by gdb into board "
                              + loadedOn.name()
                              + " alone"));
    }
    forgetWrites();
  }

  // A small write before the load, and far from it, was the user's own, perhaps to a device.
  private List<Image.Piece> sections(Address entry) {
    Image.Piece first = written.stream().filter(Programs::isLarge).findFirst().orElseThrow();
    int start = written.indexOf(first);
    return Stream.concat(
            written.subList(0, start).stream()
                .filter(
                    piece ->
                        piece.contains(entry)
                            || piece.address().wordOverlaps(first.address().plus(-NEAR), NEAR)),
            written.subList(start, written.size()).stream())
        .toList();
  }

  private static boolean isLarge(Image.Piece piece) {
    return piece.bytes().length >= LoadWatcher.SMALLEST_SECTION;
  }

  private void forgetWrites() {
    standing = null;
    written.clear();
    writtenBytes = 0;
    writesDropped = false;
    reserve(lastBytes);
  }

  void close() {
    files.close();
    closed = true;
    forgetWrites();
  }

  // Work that ends after the connection must not take memory that nobody will give back.
  private boolean reserve(long bytes) {
    return memory.resizeTo(closed ? 0 : bytes);
  }
}
