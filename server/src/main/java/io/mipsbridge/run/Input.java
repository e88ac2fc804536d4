package io.mipsbridge.run;

import io.mipsbridge.monitor.TypeAhead;
import io.mipsbridge.monitor.error.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** What {@code --input} types. Every program gets all of it, from its start. */
public final class Input {
  private static final int LARGEST = 16 << 20;

  private byte[] bytes = new byte[0];
  private int size;
  private Optional<String> failure = Optional.empty();

  private Input() {}

  /** Refuses a file with a byte that cannot be typed. A pipe is read as it comes. */
  public static Input of(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new RefusedException(file + " is a folder");
      }
      InputStream stream = Files.newInputStream(file);
      if (!Files.isRegularFile(file)) {
        return following(stream);
      }
      Input input = new Input();
      input.readAll(stream);
      input.failure.ifPresent(
          why -> {
            throw new RefusedException(file + ": " + why);
          });
      return input;
    } catch (IOException e) {
      throw new RefusedException(
          "cannot read "
              + file
              + (e instanceof NoSuchFileException ? ": there is no such file" : ""));
    }
  }

  /** Reads in the background, so that a person or another program can answer as the run goes. */
  public static Input following(InputStream stream) {
    Input input = new Input();
    Thread reader = new Thread(() -> input.readAll(stream), "input");
    reader.setDaemon(true);
    reader.start();
    return input;
  }

  private void readAll(InputStream stream) {
    byte[] piece = new byte[4096];
    try (stream) {
      for (int count = stream.read(piece); count >= 0; count = stream.read(piece)) {
        add(piece, count);
      }
    } catch (IOException e) {
      synchronized (this) {
        failure = Optional.of(String.valueOf(e.getMessage()));
      }
    }
  }

  private synchronized void add(byte[] piece, int count) throws IOException {
    if (size + count > LARGEST) {
      throw new IOException("input may be 16 MiB at most");
    }
    if (size + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + count));
    }
    for (int i = 0; i < count; i++) {
      if (TypeAhead.isReserved(piece[i])) {
        throw new IOException(
            "the byte 0x%02x at offset %d cannot be typed, as the monitor would act on it"
                .formatted(piece[i], size));
      }
      bytes[size++] = piece[i];
    }
  }

  /** What has come from {@code offset} on. A program is never judged on input that lacks a part. */
  synchronized byte[] from(int offset, int most) throws Abort {
    if (failure.isPresent()) {
      throw new Abort(Verdict.usage("--input: " + failure.get()));
    }
    return Arrays.copyOfRange(bytes, offset, Math.min(size, offset + most));
  }
}
