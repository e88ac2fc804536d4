package io.mipsbridge.example;

import io.mipsbridge.dcache.Access;
import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.dcache.Memory;
import io.mipsbridge.dcache.Region;
import io.mipsbridge.dcache.Space;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.MonitorListener;
import io.mipsbridge.monitor.MonitorOptions;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.monitor.link.Link;
import io.mipsbridge.monitor.link.TcpLink;
import java.nio.ByteBuffer;

/** Prints the C string at an address of a board behind a terminal server: HOST PORT ADDRESS. */
public final class PrintString {
  private static final Region RAM = new Region(0x8000_0000L, 16 << 20, Access.READ_WRITE, true);

  private PrintString() {}

  public static void main(String[] arguments) {
    System.out.println(
        read(arguments[0], Integer.parseInt(arguments[1]), Long.decode(arguments[2])));
  }

  static String read(String host, int port, long address) {
    try (Link link = TcpLink.open(host, port, 9600);
        Monitor monitor =
            Monitor.connect(link, null, MonitorOptions.of(null), new MonitorListener() {});
        Space cache = new DataCache().newSpace()) {
      Memory<RuntimeException> board = new Words(monitor);
      StringBuilder text = new StringBuilder();
      // The cache turns four reads of a byte into one request.
      for (long at = address; ; at++) {
        byte next = cache.read(RAM, at, 1, board)[0];
        if (next == 0) {
          return text.toString();
        }
        text.append((char) (next & 0xff));
      }
    }
  }

  /** The monitor deals in words as numbers, and the cache in bytes. It asks for whole words. */
  private record Words(Monitor monitor) implements Memory<RuntimeException> {
    @Override
    public byte[] read(long address, int length) {
      ByteBuffer bytes = ByteBuffer.allocate(length).order(monitor.features().byteOrder());
      while (bytes.hasRemaining()) {
        bytes.putInt(monitor.memory().read(new Address(address + bytes.position()), 4));
      }
      return bytes.array();
    }

    @Override
    public void write(long address, byte[] data) {
      if (!monitor.memory().download(new Address(address), data)) {
        throw new RefusedException("the monitor does not load at " + new Address(address));
      }
    }
  }
}
