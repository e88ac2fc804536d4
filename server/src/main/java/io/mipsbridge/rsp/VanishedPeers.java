package io.mipsbridge.rsp;

import io.netty.channel.Channel;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.concurrent.GlobalEventExecutor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Closes connections whose peer has stopped acknowledging what we send. Keep-alive probes only an
 * idle connection, and Linux would go on retransmitting for a quarter of an hour. Java cannot set
 * TCP_USER_TIMEOUT, which would also drop a gdb that has merely stopped reading, so this asks the
 * kernel's table. On other systems it does nothing.
 */
final class VanishedPeers {
  private static final Logger LOG = LoggerFactory.getLogger(VanishedPeers.class);
  private static final List<Path> TABLES =
      List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"));
  private static final int LOOKS = 6;

  // Our port, the peer's address and port, established, and a retransmission timer that has fired.
  private static final Pattern RETRANSMITTING =
      Pattern.compile(
          ":(\\p{XDigit}{4}) (\\p{XDigit}+):(\\p{XDigit}{4}) 01 \\S+ 01:\\S+ 0*[1-9A-F]");

  private record Connection(int port, InetSocketAddress peer) {}

  private final Map<Channel, Integer> badLooks = new ConcurrentHashMap<>();
  private final Duration between;
  private @Nullable Future<?> looking;

  VanishedPeers(Duration limit) {
    between = limit.dividedBy(LOOKS);
  }

  synchronized void watch(SocketChannel channel) {
    if (channel.remoteAddress().getAddress().isLoopbackAddress()) {
      return;
    }
    badLooks.put(channel, 0);
    var unused = channel.closeFuture().addListener(closed -> badLooks.remove(channel));
    if (looking == null) {
      looking =
          GlobalEventExecutor.INSTANCE.scheduleWithFixedDelay(
              this::look, 0, between.toMillis(), TimeUnit.MILLISECONDS);
    }
  }

  synchronized void stop() {
    if (looking != null) {
      looking.cancel(false);
    }
  }

  private void look() {
    Set<Connection> unanswered = badLooks.isEmpty() ? Set.of() : retransmitting();
    for (Channel channel : badLooks.keySet()) {
      boolean bad =
          channel.localAddress() instanceof InetSocketAddress ours
              && channel.remoteAddress() instanceof InetSocketAddress peer
              && unanswered.contains(new Connection(ours.getPort(), peer));
      Integer count = badLooks.computeIfPresent(channel, (same, before) -> bad ? before + 1 : 0);
      if (count != null && count >= LOOKS) {
        LOG.warn("{} has stopped acknowledging, and is given up", channel.remoteAddress());
        var unused = channel.close();
      }
    }
  }

  private static Set<Connection> retransmitting() {
    Set<Connection> found = new HashSet<>();
    for (Path table : TABLES) {
      try {
        for (Matcher row = RETRANSMITTING.matcher(Files.readString(table)); row.find(); ) {
          found.add(
              new Connection(
                  HexFormat.fromHexDigits(row.group(1)),
                  new InetSocketAddress(
                      address(row.group(2)), HexFormat.fromHexDigits(row.group(3)))));
        }
      } catch (IOException noSuchTable) {
        // Another system, or no IPv6.
      }
    }
    return found;
  }

  // The kernel prints each four bytes as a number of its own byte order.
  private static InetAddress address(String digits) throws UnknownHostException {
    ByteBuffer bytes = ByteBuffer.allocate(digits.length() / 2).order(ByteOrder.nativeOrder());
    for (int at = 0; at + 8 <= digits.length(); at += 8) {
      bytes.putInt(HexFormat.fromHexDigits(digits, at, at + 8));
    }
    return InetAddress.getByAddress(bytes.array());
  }
}
