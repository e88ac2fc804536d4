package io.mipsbridge.session;

import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.Fit;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.ElfProgram;
import io.mipsbridge.target.Image;
import io.mipsbridge.target.ProgramFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What {@code run} can start on one connection: a named file, or the last image again. */
final class Programs {

  /**
   * An image, and what would stop it running on a board.
   *
   * @param inDoubt whether that depends on what the board has yet to say of itself
   */
  record Program(Image image, Function<Board, Optional<String>> problem, Predicate<Board> inDoubt) {
    static Program of(ProgramFile file) {
      return new Program(
          file.image(), board -> Fit.problem(file, board), board -> Fit.isInDoubt(file, board));
    }
  }

  private final FileStore files;
  private final Allowance.Share memory;
  // The bytes of loads that are under way, which the boards' threads ask room for.
  private final Map<Board, Long> pendingBytes = new HashMap<>();
  private boolean lastIsUnknown;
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
    if (name.isEmpty() && lastIsUnknown) {
      throw new RefusedException(
          "what gdb wrote last may be a patch, or was too large to keep; name a program with `set remote exec-file`");
    }
    if (name.isEmpty() && last != null) {
      return CompletableFuture.completedFuture(last);
    }
    Supplier<ProgramFile> reader;
    if (name.isEmpty()) {
      Path file =
          boards.stream()
              .flatMap(board -> board.spec().find(BoardKeys.ELF).stream())
              .findFirst()
              .orElseThrow(
                  () ->
                      new RefusedException(
                          "nothing has been loaded yet; name a program with `set remote exec-file`"));
      reader = () -> ProgramFile.parse(file.toString(), ElfProgram.contentsOf(file));
    } else {
      FileStore.Found file = files.find(name);
      if (!reserve(Math.max(lastBytes, file.size()))) {
        throw new RefusedException(
            name
                + " is too large for the memory that the bridge has left; strip it, or give the bridge more with MIPSBRIDGE_JAVA_OPTS=-Xmx1g");
      }
      reader = () -> ProgramFile.parse(name, file.contents().get());
    }
    return CompletableFuture.supplyAsync(reader)
        .thenApply(Program::of)
        .whenCompleteAsync((program, failure) -> {}, loop);
  }

  /** gdb's own {@code load} has ended. */
  void loaded(Optional<Image> image, Board loadedOn) {
    // Nothing says which other boards it would suit.
    remember(
        image
            .map(
                whole ->
                    new Program(
                        whole,
                        board ->
                            board.equals(loadedOn)
                                ? Optional.empty()
                                : Optional.of(
                                    "the last image was loaded by gdb into board "
                                        + loadedOn.name()
                                        + " alone"),
                        board -> false))
            .orElse(null));
  }

  /** With null, {@code run} must not bring back the program before. */
  synchronized void remember(@Nullable Program program) {
    lastBytes = program == null ? 0 : program.image().size();
    last = reserve(lastBytes) ? program : null;
    lastIsUnknown = last == null;
  }

  /** Any thread may ask. */
  synchronized boolean mayKeepWrites(Board board, long bytes) {
    pendingBytes.put(board, bytes);
    if (reserve(lastBytes)) {
      return true;
    }
    pendingBytes.remove(board);
    reserve(lastBytes);
    return false;
  }

  synchronized void close() {
    files.close();
    closed = true;
    reserve(0);
  }

  // Work that ends after the connection must not take memory that nobody will give back.
  private synchronized boolean reserve(long bytes) {
    return memory.resizeTo(
        closed ? 0 : bytes + pendingBytes.values().stream().mapToLong(Long::longValue).sum());
  }
}
