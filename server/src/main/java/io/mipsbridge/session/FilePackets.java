package io.mipsbridge.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.rsp.RspServer;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** {@code remote put}, {@code remote get} and {@code remote delete}. */
final class FilePackets {
  private static final int ACCESS_MODE = 3;
  private static final int CREATE = 0x200;
  private static final int TRUNCATE = 0x400;
  private static final int EXCLUSIVE = 0x800;
  private static final int UNKNOWN_ERROR = 9999;
  // Every byte may need escaping.
  private static final int LONGEST_READ = RspServer.MAX_PACKET / 2 - 32;

  private FilePackets() {}

  static CompletableFuture<Optional<String>> serve(Session session, Arguments arguments) {
    try {
      String operation = arguments.expect(":").until(':');
      return Handler.reply(serve(session.programs().files(), operation, arguments.expect(":")));
    } catch (IOException e) {
      return Handler.reply(
          "F-1,"
              + Integer.toHexString(
                  e instanceof FileStore.Errno errno ? errno.number : UNKNOWN_ERROR));
    }
  }

  private static String serve(FileStore files, String operation, Arguments arguments)
      throws IOException {
    return switch (operation) {
      case "open" -> {
        String name = name(arguments);
        int flags = number(arguments.expect(","));
        yield result(
            files.open(
                name,
                (flags & ACCESS_MODE) != 0,
                (flags & CREATE) != 0,
                (flags & EXCLUSIVE) != 0,
                (flags & TRUNCATE) != 0));
      }
      case "pwrite" -> {
        int descriptor = number(arguments);
        int offset = number(arguments.expect(","));
        byte[] data = arguments.expect(",").rest().getBytes(ISO_8859_1);
        files.write(descriptor, offset, data);
        yield result(data.length);
      }
      case "pread" -> {
        int descriptor = number(arguments);
        int count = Math.min(LONGEST_READ, number(arguments.expect(",")));
        byte[] data = files.read(descriptor, number(arguments.expect(",")), count);
        yield result(data.length) + ";" + new String(data, ISO_8859_1);
      }
      case "close" -> {
        files.close(number(arguments));
        yield result(0);
      }
      case "unlink" -> {
        files.delete(name(arguments));
        yield result(0);
      }
      default -> Handler.UNSUPPORTED;
    };
  }

  private static String name(Arguments arguments) {
    return arguments.hexText(',');
  }

  private static int number(Arguments arguments) {
    return arguments.hexUpTo(Integer.MAX_VALUE);
  }

  private static String result(int value) {
    return "F" + Integer.toHexString(value);
  }
}
