package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A journal on disk. If the file cannot be used, the user is told once and work goes on without.
 */
final class JournalFile {
  // Some ten times what the most breakpoints need.
  private static final int LARGEST = 1 << 20;

  private final Path path;
  private final Consumer<String> notice;
  private boolean usable = true;

  JournalFile(Path path, Consumer<String> notice) {
    this.path = path.toAbsolutePath();
    this.notice = notice;
  }

  JournalFormat.Contents read() {
    try {
      JournalFormat.Reading reading = Files.exists(path) ? parse() : JournalFormat.Contents.EMPTY;
      if (reading instanceof JournalFormat.Contents contents) {
        return contents;
      }
      if (reading instanceof JournalFormat.Newer newer) {
        giveUp("has format " + newer.version() + ", from a newer mipsbridge, and is left alone");
      } else {
        Path aside = Files.move(path, sibling(".damaged"), StandardCopyOption.REPLACE_EXISTING);
        notice.accept(
            "The journal "
                + path
                + " is damaged. It was not applied, and is now "
                + aside
                + ". Load the program again: it may still hold breakpoints.");
      }
    } catch (IOException e) {
      giveUp("cannot be read (" + e + ")");
    }
    return JournalFormat.Contents.EMPTY;
  }

  private JournalFormat.Reading parse() throws IOException {
    try (InputStream input = Files.newInputStream(path)) {
      return JournalFormat.parse(new String(input.readNBytes(LARGEST), ISO_8859_1));
    }
  }

  /** Returns once it is on the disk. At every moment the file is wholly old or wholly new. */
  void write(JournalFormat.Contents contents) {
    if (!usable) {
      return;
    }
    try {
      Path next = sibling(".new");
      if (contents.equals(JournalFormat.Contents.EMPTY)) {
        Files.deleteIfExists(next);
        Files.deleteIfExists(path);
      } else {
        Files.createDirectories(folder());
        Files.writeString(next, JournalFormat.format(contents), ISO_8859_1);
        force(next, StandardOpenOption.WRITE);
        Files.move(next, path, StandardCopyOption.ATOMIC_MOVE);
      }
      // Windows cannot open a folder.
      if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        force(folder(), StandardOpenOption.READ);
      }
    } catch (IOException e) {
      giveUp("cannot be written (" + e + "); name another folder with --state-dir");
    }
  }

  private static void force(Path file, OpenOption access) throws IOException {
    try (FileChannel channel = FileChannel.open(file, access)) {
      channel.force(true);
    }
  }

  private Path folder() {
    return Objects.requireNonNull(path.getParent());
  }

  private Path sibling(String suffix) {
    return path.resolveSibling(path.getFileName() + suffix);
  }

  private void giveUp(String why) {
    usable = false;
    notice.accept(
        "The journal "
            + path
            + " "
            + why
            + ". If the bridge is killed, its breakpoints and monitor variables will stay on the board.");
  }
}
