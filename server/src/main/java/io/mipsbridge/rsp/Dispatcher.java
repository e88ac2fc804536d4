package io.mipsbridge.rsp;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands packets to a conversation one at a time; Ctrl-C overtakes them. */
final class Dispatcher extends SimpleChannelInboundHandler<Inbound> {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
  // A client waits for each reply, so only a test script gets ahead at all.
  private static final int PAUSE_READING_AT = 16;
  private static final int LONG_PACKET = 4096;

  private final Conversation conversation;
  private final CompletableFuture<Object> finished;
  private final Deque<Inbound> waiting = new ArrayDeque<>();
  private boolean busy;

  Dispatcher(Conversation conversation, CompletableFuture<Object> finished) {
    super(Inbound.class);
    this.conversation = conversation;
    this.finished = finished;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, Inbound message) {
    if (message instanceof Inbound.Interrupt) {
      conversation.interrupt();
    } else {
      waiting.add(message);
      serveNext(context);
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (context.channel().isWritable()) {
      conversation.caughtUp();
    }
    serveNext(context);
  }

  private void serveNext(ChannelHandlerContext context) {
    while (!busy && !waiting.isEmpty() && context.channel().isWritable()) {
      if (waiting.remove() instanceof Inbound.Command command) {
        busy = true;
        var unused =
            conversation
                .command(command.text())
                .whenCompleteAsync(
                    (result, failure) -> {
                      busy = false;
                      serveNext(context);
                    },
                    context.executor());
      } else {
        conversation.oversized();
      }
    }
    context
        .channel()
        .config()
        .setAutoRead(
            waiting.size() < PAUSE_READING_AT && waiting.stream().noneMatch(Dispatcher::isLong));
  }

  private static boolean isLong(Inbound message) {
    return message instanceof Inbound.Command command && command.text().length() > LONG_PACKET;
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    waiting.clear();
    var unused = conversation.closed().whenComplete((result, failure) -> finished.complete(this));
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (!(cause instanceof IOException)) {
      LOG.error("Closing the connection from {}", context.channel().remoteAddress(), cause);
    }
    var unused = context.close();
  }
}
