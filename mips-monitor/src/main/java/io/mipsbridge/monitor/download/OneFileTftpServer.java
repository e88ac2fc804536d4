package io.mipsbridge.monitor.download;

import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.wire.Deadline;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import org.apache.commons.net.tftp.TFTP;
import org.apache.commons.net.tftp.TFTPAckPacket;
import org.apache.commons.net.tftp.TFTPDataPacket;
import org.apache.commons.net.tftp.TFTPErrorPacket;
import org.apache.commons.net.tftp.TFTPPacket;
import org.apache.commons.net.tftp.TFTPPacketException;
import org.apache.commons.net.tftp.TFTPReadRequestPacket;
import org.apache.commons.net.tftp.TFTPWriteRequestPacket;

/** A read-only TFTP server that offers one file from memory, for the length of one download. */
final class OneFileTftpServer implements AutoCloseable {
  private static final int BLOCK = TFTPPacket.SEGMENT_SIZE;
  private static final int TRIES = 5;
  private static final Duration ACK_WAIT = Duration.ofSeconds(1);

  private final TFTP listener = new TFTP();
  private final Thread thread = new Thread(this::serve, "tftp");
  private final InetAddress address;
  private final DownloadPath.TftpServer offer;
  private final byte[] content;
  private volatile boolean asked;
  private volatile boolean closed;

  private OneFileTftpServer(InetAddress address, DownloadPath.TftpServer offer, byte[] content) {
    this.address = address;
    this.offer = offer;
    this.content = content;
  }

  static OneFileTftpServer start(DownloadPath.TftpServer offer, byte[] content) {
    try {
      OneFileTftpServer server =
          new OneFileTftpServer(InetAddress.getByName(offer.host()), offer, content);
      server.listener.setDefaultTimeout(Duration.ofMillis(20));
      server.listener.open(offer.port(), server.address);
      server.thread.setDaemon(true);
      server.thread.start();
      return server;
    } catch (IOException e) {
      throw new RefusedException(
          ("cannot serve TFTP on %s port %d (%s). The address must be this host's, and a port below"
                  + " 1024 needs privileges; or use an existing server with tftp-dir=.")
              .formatted(offer.host(), offer.port(), e.getMessage()));
    }
  }

  boolean wasAsked() {
    return asked;
  }

  private void serve() {
    while (!closed) {
      try {
        answer(listener.receive());
      } catch (IOException | TFTPPacketException | IndexOutOfBoundsException silenceOrNonsense) {
        // Neither ends the offer; the board asks again or reports its own failure.
      }
    }
    listener.close();
  }

  private void answer(TFTPPacket request) throws IOException {
    if (!offer.allowed().test(request.getAddress())) {
      return;
    }
    if (request instanceof TFTPReadRequestPacket read && read.getFilename().equals(offer.file())) {
      asked = true;
      try (TFTP transfer = new TFTP()) {
        transfer.setDefaultTimeout(ACK_WAIT);
        transfer.open(0, address);
        sendFile(transfer, request.getAddress(), request.getPort());
      }
    } else if (request instanceof TFTPReadRequestPacket) {
      refuse(request, TFTPErrorPacket.FILE_NOT_FOUND, "no such file");
    } else if (request instanceof TFTPWriteRequestPacket) {
      refuse(request, TFTPErrorPacket.ACCESS_VIOLATION, "read-only");
    }
  }

  private void refuse(TFTPPacket request, int code, String why) throws IOException {
    // Clients expect every answer from a port of its own.
    try (TFTP answer = new TFTP()) {
      answer.open(0, address);
      answer.send(new TFTPErrorPacket(request.getAddress(), request.getPort(), code, why));
    }
  }

  private void sendFile(TFTP transfer, InetAddress peer, int port) throws IOException {
    // A short block ends the file, so a file of whole blocks ends with an empty one.
    for (int offset = 0; offset <= content.length; offset += BLOCK) {
      int number = (offset / BLOCK + 1) & 0xffff;
      TFTPDataPacket block =
          new TFTPDataPacket(
              peer, port, number, content, offset, Math.min(BLOCK, content.length - offset));
      int tries = 0;
      do {
        if (closed || tries++ == TRIES) {
          return;
        }
        transfer.send(block);
      } while (!acknowledged(transfer, block));
    }
  }

  private static boolean acknowledged(TFTP transfer, TFTPDataPacket block) {
    Deadline giveUp = Deadline.in(ACK_WAIT);
    try {
      while (!giveUp.passed()) {
        if (transfer.receive() instanceof TFTPAckPacket ack
            && ack.getAddress().equals(block.getAddress())
            && ack.getPort() == block.getPort()
            && ack.getBlockNumber() == block.getBlockNumber()) {
          return true;
        }
      }
      return false;
    } catch (IOException | TFTPPacketException e) {
      return false;
    }
  }

  /** Returns once the port is free again. */
  @Override
  public void close() {
    closed = true;
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
