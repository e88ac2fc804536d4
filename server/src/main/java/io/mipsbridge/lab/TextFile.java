package io.mipsbridge.lab;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/** Reads a file that a person wrote, in whichever Unicode form their editor saved it. */
final class TextFile {
  private static final int LARGEST = 1 << 20;

  private TextFile() {}

  static String read(Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(LARGEST + 1);
    } catch (NoSuchFileException e) {
      throw new ConfigException(file + " does not exist");
    } catch (IOException e) {
      throw new ConfigException(
          file
              + " cannot be read: "
              + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()));
    }
    if (bytes.length > LARGEST) {
      throw new ConfigException(file + " is larger than 1 MiB");
    }
    Charset charset = charset(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean damaged = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded =
        text.flip().toString().replaceFirst("\\A\uFEFF+", "").replaceAll("\r+\n?", "\n");
    if (damaged) {
      throw new ConfigException(
          "%s:%d: this is not %s. Save the file as UTF-8."
              .formatted(file, decoded.split("\n", -1).length, charset));
    }
    return decoded;
  }

  // Without a byte-order mark, the zeros around the first character tell.
  private static Charset charset(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("(fffe|..00)0000")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.matches("0000(feff|00..)")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("(fffe|..00).*")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("(feff|00..).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
