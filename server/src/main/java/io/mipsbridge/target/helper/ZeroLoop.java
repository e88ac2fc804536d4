package io.mipsbridge.target.helper;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.BoardRegisters;
import io.mipsbridge.monitor.Execution;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Stop;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.wire.Deadline;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Clears a new program's RAM by a loop that needs no scratch area: it lies in the last words of
 * that RAM, and works up towards itself. It leaves t0 and t1 zero, and the pc changed.
 */
public final class ZeroLoop {
  private static final int WORDS = 10;
  private static final Duration SLICE = Duration.ofMillis(50);
  // Enough for a CPU that manages 200,000 instructions a second.
  private static final Duration PER_BYTE = Duration.ofNanos(4_000);

  private ZeroLoop() {}

  /** What it costs in bytes on the line, from traces. */
  public static int cost(Monitor monitor) {
    return monitor.features().algorithmics() ? 1100 : 1600;
  }

  /**
   * False if an interrupt or a fault has stopped it. {@code download} must refuse what the monitor
   * refuses: it gets both ends of the range before anything between them is touched.
   */
  public static boolean clear(
      Monitor monitor, Address start, int size, BiConsumer<Address, byte[]> download) {
    Address first = start.plus(4).alignedDown(4);
    Address loop = start.plus(size - 4L * WORDS).alignedDown(4);
    BoardRegisters registers = monitor.registers();
    long cause = registers.read(Register.CAUSE).orElseThrow();
    registers.write(Register.PC, loop.value());
    download.accept(start, new byte[first.low() - start.low()]);
    ByteBuffer tail =
        ByteBuffer.allocate(start.low() + size - loop.low()).order(monitor.features().byteOrder());
    tail.asIntBuffer().put(code(first.low(), loop.low()));
    download.accept(loop, tail.array());
    boolean done = run(monitor, start, size) == loop.low() + 4 * (WORDS - 1);
    registers.write(Register.CAUSE, cause);
    download.accept(loop, new byte[tail.capacity()]);
    return done;
  }

  private static int[] code(int from, int to) {
    return new int[] {
      0x3c08_0000 | from >>> 16, // lui t0
      0x3508_0000 | (from & 0xffff), // ori t0
      0x3c09_0000 | to >>> 16, // lui t1
      0x3529_0000 | (to & 0xffff), // ori t1
      0x2508_0004, // 1: addiu t0, 4
      0x1509_fffe, // bne t0, t1, 1b
      0xad00_fffc, // sw zero, -4(t0)
      0x0000_4025, // move t0, zero
      0x0000_4825, // move t1, zero
      0x0000_000d // break
    };
  }

  /** Returns the pc at which it has stopped. */
  private static int run(Monitor monitor, Address start, int size) {
    Execution execution = monitor.execution();
    execution.startRunning(0);
    Deadline deadline =
        Deadline.in(monitor.wires().patience().timeout().plus(PER_BYTE.multipliedBy(size)));
    Optional<Stop> stop;
    do {
      stop = execution.poll(SLICE);
    } while (stop.isEmpty() && !deadline.passed());
    if (!(stop.orElse(null) instanceof Stop.Stopped stopped)) {
      throw new BoardLostException(
          "The board has not come back from clearing %d bytes of .bss at %s. Reset it, and check that this is RAM."
              .formatted(size, start));
    }
    return stopped
        .frame()
        .map(Stop.Frame::pc)
        .orElseGet(() -> (int) monitor.registers().read(Register.PC).orElseThrow());
  }
}
