package io.mipsbridge.simulator.cpu;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** QEMU, stopped at a program's start and driven by its gdb stub. */
final class Qemu implements AutoCloseable {
  private static final int READ_SIZE = 2048;

  /** Steps let interrupts in, and keep the clock still. */
  private static final String STEP_WITH_INTERRUPTS = "Qqemu.sstep:5";

  enum Machine {
    /** Nothing but a CPU and RAM: even software interrupts are not wired. */
    BARE("-M none"),
    /** Adds interrupts, a 16550 and a clock that follows instructions. It needs some ROM. */
    MIPSSIM("-M mipssim -bios program.bin -serial file:serial.out -icount shift=0");

    private final String options;

    Machine(String options) {
      this.options = options;
    }
  }

  private final Platform platform;
  private final Path directory;
  private final Process process;
  private final SocketChannel stub;
  private final InputStream replies;

  Qemu(Program program, Machine machine) throws IOException, InterruptedException {
    platform = program.platform();
    directory = program.directory();
    Path log = program.directory().resolve("qemu.log");
    try (ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      listener.bind(UnixDomainSocketAddress.of(program.directory().resolve("gdb")));
      listener.configureBlocking(false);
      process =
          new ProcessBuilder(command(machine))
              .directory(program.directory().toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      stub = accept(listener, log);
    }
    replies = new BufferedInputStream(Channels.newInputStream(stub));
    assertThat(request(STEP_WITH_INTERRUPTS)).isEqualTo("OK");
  }

  /** Runs one instruction. An exception stops at its vector. */
  void step() throws IOException {
    assertThat(request("s")).startsWith("T05");
  }

  void runTo(long address) throws IOException {
    assertThat(request("Z0,%x,4".formatted(narrow(address)))).isEqualTo("OK");
    assertThat(request("c")).startsWith("T05");
  }

  Snapshot registers() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(HexFormat.of().parseHex(request("g")));
    bytes.order(platform.order());
    long[] values = new long[Snapshot.SIZE];
    for (int number = 0; number < values.length; number++) {
      values[number] = platform.is64Bit() ? bytes.getLong() : bytes.getInt();
    }
    return new Snapshot(values);
  }

  byte[] memory() throws IOException {
    ByteBuffer memory = ByteBuffer.allocate(Program.MEMORY_SIZE);
    while (memory.hasRemaining()) {
      long address = narrow(Program.BASE + memory.position());
      memory.put(HexFormat.of().parseHex(request("m%x,%x".formatted(address, READ_SIZE))));
    }
    return memory.array();
  }

  byte[] serialOutput() throws IOException {
    return Files.readAllBytes(directory.resolve("serial.out"));
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    stub.close();
  }

  private List<String> command(Machine machine) {
    List<String> command = new ArrayList<>(platform.qemuCommand());
    String options =
        machine.options
            + " -m 1M -accel tcg,tb-size=1 -nodefaults -display none -S -gdb unix:gdb"
            + " -device loader,file=program.bin,addr=0,force-raw=on"
            + " -device loader,cpu-num=0,addr=0x%x".formatted(narrow(Program.START));
    command.addAll(List.of(options.split(" ")));
    return command;
  }

  private SocketChannel accept(ServerSocketChannel listener, Path log)
      throws IOException, InterruptedException {
    SocketChannel accepted = null;
    try {
      while ((accepted = listener.accept()) == null) {
        if (process.waitFor(5, TimeUnit.MILLISECONDS)) {
          throw new IOException("QEMU did not start: " + Files.readString(log));
        }
      }
      return accepted;
    } finally {
      if (accepted == null) {
        process.destroyForcibly();
      }
    }
  }

  private long narrow(long address) {
    return platform.is64Bit() ? address : address & 0xffff_ffffL;
  }

  // QEMU takes the next request as the acknowledgement of its last reply.
  private String request(String body) throws IOException {
    String packet = "$" + body + "#" + HexFormat.of().toHexDigits((byte) body.chars().sum());
    stub.write(ByteBuffer.wrap(packet.getBytes(US_ASCII)));
    readUntil('$');
    return readUntil('#');
  }

  private String readUntil(char end) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int next = replies.read(); next != end; next = replies.read()) {
      if (next < 0) {
        throw new EOFException("QEMU closed its gdb connection");
      }
      text.append((char) next);
    }
    return text.toString();
  }
}
