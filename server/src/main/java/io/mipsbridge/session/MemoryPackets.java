package io.mipsbridge.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.rsp.RspServer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Reading, writing, checking and searching memory. */
final class MemoryPackets {
  // A longer read gets this much, and the client asks for the rest.
  private static final int LONGEST_READ = RspServer.MAX_PACKET / 2 - 1;
  // gdb cuts a long section at the last aligned address that fits in a packet.
  private static final int FULL_PACKET = RspServer.MAX_PACKET - 128;
  private static final int LONGEST_SCAN = Address.SEGMENT;

  private MemoryPackets() {}

  static CompletableFuture<Optional<String>> readHex(Session session, Arguments arguments) {
    return read(session, arguments, HexFormat.of()::formatHex);
  }

  // gdb wants a `b` before the data, also 16.1, which tries the packet unasked. LLDB does not.
  static CompletableFuture<Optional<String>> readBinary(Session session, Arguments arguments) {
    if (!session.negotiation().isLldb()) {
      return read(session, arguments, data -> "b" + new String(data, ISO_8859_1));
    }
    return read(
        session, arguments, data -> data.length == 0 ? Handler.OK : new String(data, ISO_8859_1));
  }

  private static CompletableFuture<Optional<String>> read(
      Session session, Arguments arguments, Function<byte[], String> encode) {
    long address = arguments.hex();
    long asked = arguments.expect(",").hex();
    int length = asked < 0 || asked > LONGEST_READ ? LONGEST_READ : (int) asked;
    return session.read(target -> encode.apply(target.read(address, length)));
  }

  static CompletableFuture<Optional<String>> writeHex(Session session, Arguments arguments) {
    return write(session, arguments, Arguments::parseHex, String::length);
  }

  static CompletableFuture<Optional<String>> writeBinary(Session session, Arguments arguments) {
    return write(
        session,
        arguments,
        text -> text.getBytes(ISO_8859_1),
        text -> text.length() + (int) text.chars().filter(c -> "$#}*".indexOf(c) >= 0).count());
  }

  private static CompletableFuture<Optional<String>> write(
      Session session,
      Arguments arguments,
      Function<String, byte[]> decode,
      ToIntFunction<String> sizeOnWire) {
    long address = arguments.hex();
    long length = arguments.expect(",").hex();
    String text = arguments.expect(":").rest();
    byte[] data = decode.apply(text);
    if (data.length != length) {
      throw Arguments.malformed(length + " bytes of data");
    }
    boolean full = sizeOnWire.applyAsInt(text) > FULL_PACKET;
    return session
        .inferiors()
        .current()
        .call(Inferior.doing(target -> target.write(address, data, full)))
        .thenApply(Optional::of);
  }

  static CompletableFuture<Optional<String>> crc(Session session, Arguments arguments) {
    long address = arguments.expect(":").hex();
    int length = arguments.expect(",").hexUpTo(LONGEST_SCAN);
    return session.ask(
        target -> "C%08x".formatted(target.scans().crc(target.locate(address), length)));
  }

  static CompletableFuture<Optional<String>> search(Session session, Arguments arguments) {
    long address = arguments.expect(":").hex();
    int length = arguments.expect(";").hexUpTo(LONGEST_SCAN);
    byte[] pattern = arguments.expect(";").rest().getBytes(ISO_8859_1);
    return session.read(
        target -> {
          Address start = target.locate(address);
          // In the client's own spelling of the address, since it goes on from the match.
          return target
              .scans()
              .search(start, length, pattern)
              .map(found -> "1," + Long.toHexString(address + (found.value() - start.value())))
              .orElse("0");
        });
  }
}
