package io.mipsbridge.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.Host;
import io.mipsbridge.lab.Lab;
import io.mipsbridge.rsp.HexText;
import io.mipsbridge.rsp.Inbound;
import io.mipsbridge.rsp.ListenRule;
import io.mipsbridge.rsp.Outbound;
import io.mipsbridge.rsp.RspDecoder;
import io.mipsbridge.rsp.RspEncoder;
import io.mipsbridge.rsp.RspServer;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.local.LocalChannel;
import java.net.SocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** Each line of the input is a packet for a real session on a simulated board. */
class PacketFuzzTest {
  // These move the program or type at the prompt, so that they may rightly never be answered.
  private static final Pattern LEFT_OUT =
      Pattern.compile("(?s)([cCsSk]|vCont;|qRcmd|qSearch|qCRC|QMips|[mx].*,\\p{XDigit}{4}).*");
  private static final String LAST_ERROR = "qRcmd," + HexText.encode("last-error");

  private static Lab lab;
  private static RspServer server;
  private static SocketAddress address;
  private static EventLoopGroup loop;

  @BeforeAll
  static void startBridge() {
    lab = new Lab(List.of(BoardSpec.parse("sim")), Host.BARE);
    server = new RspServer(ListenRule.DEFAULT, Optional.empty());
    SessionOptions options = SessionOptions.of(lab);
    address = server.listenInProcess(client -> new Session(client, options));
    loop = RspServer.newLocalLoop("fuzz");
  }

  @AfterAll
  static void stopBridge() {
    server.close();
    lab.close();
    loop.shutdownGracefully();
  }

  @FuzzTest
  void everyPacketIsAnsweredAndNoneIsAFaultInTheBridge(byte[] input) throws InterruptedException {
    BlockingQueue<String> replies = new LinkedBlockingQueue<>();
    Channel channel = connect(replies);
    try {
      // The last input's connection may still be giving the board back.
      while (lab.boards().get(0).holder().isPresent()) {
        Thread.sleep(1);
      }
      ask(channel, replies, "!");
      ask(channel, replies, "?");
      assertThat(lab.boards().get(0).state()).isEqualTo(Board.State.STOPPED);
      for (String packet : new String(input, ISO_8859_1).split("\n", -1)) {
        if (!LEFT_OUT.matcher(packet).matches()) {
          ask(channel, replies, packet);
          assertThat(ask(channel, replies, LAST_ERROR))
              .as(packet)
              .doesNotContain("fault in the bridge");
        }
      }
    } finally {
      channel.close().sync();
    }
  }

  /** Returns the console output that came before the reply. */
  private static String ask(Channel channel, BlockingQueue<String> replies, String packet)
      throws InterruptedException {
    channel.writeAndFlush(new Outbound.Packet(packet));
    StringBuilder console = new StringBuilder();
    while (true) {
      String reply = replies.poll(2, TimeUnit.MINUTES);
      assertThat(reply).as("the reply to " + packet).isNotNull();
      if (!reply.matches("O\\p{XDigit}+")) {
        return console.toString();
      }
      console.append(new String(Arguments.parseHex(reply.substring(1)), ISO_8859_1));
    }
  }

  private static Channel connect(BlockingQueue<String> replies) throws InterruptedException {
    SimpleChannelInboundHandler<Inbound.Command> collector =
        new SimpleChannelInboundHandler<>(Inbound.Command.class) {
          @Override
          protected void channelRead0(ChannelHandlerContext context, Inbound.Command reply) {
            replies.add(reply.text());
          }
        };
    Channel channel =
        new Bootstrap()
            .group(loop)
            .channel(LocalChannel.class)
            .handler(collector)
            .connect(address)
            .sync()
            .channel();
    channel.pipeline().addFirst(new RspDecoder(2 * RspServer.MAX_PACKET), new RspEncoder());
    return channel;
  }
}
