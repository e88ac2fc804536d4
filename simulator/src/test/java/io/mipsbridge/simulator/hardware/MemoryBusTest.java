package io.mipsbridge.simulator.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MemoryBusTest {
  private static final int RAM_BYTES = 1 << 20;

  static Stream<ByteOrder> orders() {
    return Stream.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN);
  }

  @ParameterizedTest
  @MethodSource("orders")
  void pagedRamBehavesAsAPlainArray(ByteOrder order) {
    MemoryBus bus = new MemoryBus(RAM_BYTES, order);
    byte[] plain = new byte[RAM_BYTES];
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      int size = 1 << random.nextInt(4);
      int address = (4096 * random.nextInt(256) + random.nextInt(32) - 16) & (RAM_BYTES - size);
      assertThat(bus.load(address, size)).isEqualTo(joined(order, size, n -> plain[address + n]));
      long value = random.nextBoolean() ? 0 : random.nextLong();
      bus.store(address, size, value);
      for (int n = 0; n < size; n++) {
        plain[address + n] = (byte) (value >> shift(order, size, n));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("orders")
  void romReadsTheSameAtEveryWidthAndIgnoresWrites(ByteOrder order) {
    MemoryBus bus = new MemoryBus(RAM_BYTES, order);
    bus.store(Rom.BASE, 4, 0);
    assertThat(bus.load(Rom.BASE, 4)).isEqualTo(0x27bd_ffe8);
    for (int size = 2; size <= 8; size *= 2) {
      for (int offset = 0x4e0; offset < 0x580; offset += size) {
        int address = Rom.BASE + offset;
        assertThat(bus.load(address, size))
            .isEqualTo(joined(order, size, n -> (int) bus.load(address + n, 1)));
      }
    }
  }

  private static long joined(ByteOrder order, int size, IntUnaryOperator bytes) {
    return IntStream.range(0, size)
        .mapToLong(n -> (bytes.applyAsInt(n) & 0xffL) << shift(order, size, n))
        .sum();
  }

  private static int shift(ByteOrder order, int size, int index) {
    return 8 * (order.equals(ByteOrder.BIG_ENDIAN) ? size - 1 - index : index);
  }
}
