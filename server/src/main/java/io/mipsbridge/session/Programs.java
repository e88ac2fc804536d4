package io.mipsbridge.session;

import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.Fit;
import io.mipsbridge.lab.Usage;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.ElfProgram;
import io.mipsbridge.target.Image;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What {@code run} can start on one connection: a named file, or the last image again. */
final class Programs {
  /** An image, and what would stop it running on a board. */
  record Program(Image image, Function<Board, Optional<String>> problem) {
    static Program of(ElfProgram elf) {
      return new Program(elf.image(), board -> Fit.problem(elf, board));
    }
  }

  private final FileStore files;
  private final List<Image.Piece> written = new ArrayList<>();
  private long writtenBytes;
  private @Nullable Program last;

  Programs(FileStore files) {
    this.files = files;
  }

  FileStore files() {
    return files;
  }

  /** Completes on {@code loop}; a large file is not read there. */
  CompletableFuture<Program> choose(String name, List<Board> boards, Executor loop) {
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
      Supplier<byte[]> contents = files.contents(name);
      reader = () -> ElfProgram.parse(name, contents.get());
    }
    return CompletableFuture.supplyAsync(reader)
        .thenApply(Program::of)
        .whenCompleteAsync((program, failure) -> {}, loop);
  }

  void started(Program program) {
    last = program;
  }

  /** gdb's own {@code load} is some writes, and then a pc that points into them. */
  void wrote(Address address, byte[] data) {
    writtenBytes += data.length + Long.SIZE;
    if (writtenBytes <= ElfProgram.LARGEST) {
      written.add(new Image.Piece(address, data));
    } else {
      written.clear();
    }
  }

  void setPc(Address pc, Board loadedOn) {
    if (written.stream().anyMatch(piece -> piece.contains(pc))) {
      loadedOn.usage().increment(Usage.Count.LOADS);
      // Nothing says which other boards it would suit.
      last =
          new Program(
              new Image(List.copyOf(written), pc, Optional.empty()),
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

  void forgetWrites() {
    written.clear();
    writtenBytes = 0;
  }
}
