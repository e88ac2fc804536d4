package io.mipsbridge.session;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.lab.Spelling;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.ElfProgram;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The files that one connection can reach: what it has uploaded, and the images folder, read-only.
 * An upload's name is only a key; its bytes are in a nameless temporary file.
 */
final class FileStore implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(FileStore.class);
  private static final long MOST_BYTES = ElfProgram.LARGEST;
  private static final int MOST_FILES = 64;
  private static final int LONGEST_NAME = 1024;

  /** A failure, with the number that gdb's file protocol has for it. */
  static final class Errno extends IOException {
    static final int NO_SUCH_FILE = 2;
    static final int BAD_DESCRIPTOR = 9;
    static final int EXISTS = 17;
    static final int TOO_MANY_FILES = 24;
    static final int NO_SPACE = 28;
    static final int READ_ONLY = 30;
    static final int NAME_TOO_LONG = 91;
    private static final long serialVersionUID = 1L;

    final int number;

    Errno(int number) {
      this.number = number;
    }
  }

  private record Open(FileChannel channel, boolean writable, boolean uploaded) {}

  private final Optional<Path> images;
  private final Allowance.Share space;
  private final Map<String, FileChannel> uploads = new HashMap<>();
  private final Map<Integer, Open> open = new HashMap<>();
  private int nextDescriptor = 3;

  FileStore(Optional<Path> images, Allowance.Share space) {
    this.space = space;
    this.images = images;
  }

  int open(String name, boolean write, boolean create, boolean exclusive, boolean truncate)
      throws IOException {
    require(open.size() < MOST_FILES, Errno.TOO_MANY_FILES);
    require(name.length() <= LONGEST_NAME, Errno.NAME_TOO_LONG);
    FileChannel upload = uploads.get(name);
    require(upload == null || !(create && exclusive), Errno.EXISTS);
    if (upload == null && write) {
      require(create, inImages(name).isPresent() ? Errno.READ_ONLY : Errno.NO_SUCH_FILE);
      require(uploads.size() < MOST_FILES, Errno.NO_SPACE);
      upload =
          FileChannel.open(
              Files.createTempFile("mipsbridge-upload", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      uploads.put(name, upload);
    }
    if (upload != null && write && truncate) {
      upload.truncate(0);
      space.resizeTo(used());
    }
    open.put(
        nextDescriptor,
        upload != null ? new Open(upload, write, true) : new Open(openImage(name), false, false));
    return nextDescriptor++;
  }

  void write(int descriptor, long offset, byte[] data) throws IOException {
    Open file = opened(descriptor);
    require(file.writable(), Errno.BAD_DESCRIPTOR);
    long needed = used() + Math.max(0, offset + data.length - file.channel().size());
    require(needed <= MOST_BYTES && space.resizeTo(needed), Errno.NO_SPACE);
    ByteBuffer buffer = ByteBuffer.wrap(data);
    while (buffer.hasRemaining()) {
      file.channel().write(buffer, offset + buffer.position());
    }
  }

  private long used() throws IOException {
    long used = 0;
    for (FileChannel upload : uploads.values()) {
      used += upload.size();
    }
    return used;
  }

  byte[] read(int descriptor, long offset, int count) throws IOException {
    return read(opened(descriptor).channel(), offset, count);
  }

  private static byte[] read(FileChannel channel, long offset, long count) throws IOException {
    ByteBuffer buffer =
        ByteBuffer.allocate((int) Math.max(0, Math.min(count, channel.size() - offset)));
    while (buffer.hasRemaining()) {
      require(channel.read(buffer, offset + buffer.position()) >= 0, Errno.NO_SUCH_FILE);
    }
    return buffer.array();
  }

  void close(int descriptor) throws IOException {
    Open file = opened(descriptor);
    open.remove(descriptor);
    if (!file.uploaded()) {
      file.channel().close();
    }
  }

  void delete(String name) throws IOException {
    FileChannel upload = uploads.remove(name);
    require(upload != null, inImages(name).isPresent() ? Errno.READ_ONLY : Errno.NO_SUCH_FILE);
    requireNonNull(upload).close();
    space.resizeTo(used());
  }

  /** A file that has been found, and may be read on another thread. */
  record Found(long size, Supplier<byte[]> contents) {}

  Found find(String name) {
    FileChannel upload = uploads.get(name);
    if (upload == null && inImages(name).isEmpty()) {
      throw new RefusedException(
          Spelling.quote(name)
              + " has not been sent with `remote put`, and is not in the bridge's --images folder");
    }
    long size = use(name, upload, FileChannel::size);
    if (size > MOST_BYTES) {
      throw new RefusedException(name + " is larger than 64 MiB");
    }
    return new Found(size, () -> use(name, upload, channel -> read(channel, 0, size)));
  }

  private interface Use<T> {
    T of(FileChannel channel) throws IOException;
  }

  private <T> T use(String name, @Nullable FileChannel upload, Use<T> use) {
    try (FileChannel image = upload == null ? openImage(name) : null) {
      return use.of(requireNonNull(upload == null ? image : upload));
    } catch (IOException e) {
      throw new RefusedException(name + " cannot be read");
    }
  }

  private FileChannel openImage(String name) throws IOException {
    return FileChannel.open(
        inImages(name).orElseThrow(() -> new Errno(Errno.NO_SUCH_FILE)),
        StandardOpenOption.READ,
        LinkOption.NOFOLLOW_LINKS);
  }

  // Judged with `..` and links resolved. What lies outside looks the same as what does not exist.
  private Optional<Path> inImages(String name) {
    try {
      if (images.isEmpty()) {
        return Optional.empty();
      }
      Path folder = images.get().toRealPath();
      return Optional.of(folder.resolve(name).toRealPath())
          .filter(file -> file.startsWith(folder) && Files.isRegularFile(file));
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  private Open opened(int descriptor) throws Errno {
    require(open.containsKey(descriptor), Errno.BAD_DESCRIPTOR);
    return requireNonNull(open.get(descriptor));
  }

  private static void require(boolean condition, int errno) throws Errno {
    if (!condition) {
      throw new Errno(errno);
    }
  }

  @Override
  public void close() {
    for (FileChannel channel :
        Stream.concat(uploads.values().stream(), open.values().stream().map(Open::channel))
            .toList()) {
      try {
        channel.close();
      } catch (IOException e) {
        LOG.warn("A connection's file could not be closed: {}", e.getMessage());
      }
    }
    space.resizeTo(0);
    uploads.clear();
    open.clear();
  }
}
