package io.mipsbridge.simulator.cpu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** A bus with memory at its bottom and, above that, whatever another bus has. */
final class Ram implements Bus {
  private final ByteBuffer bytes;
  private final @Nullable Bus devices;

  Ram(byte[] contents, ByteOrder order) {
    this(contents, order, null);
  }

  Ram(byte[] contents, ByteOrder order, @Nullable Bus devices) {
    this.devices = devices;
    bytes = ByteBuffer.wrap(contents).order(order);
  }

  @Override
  public long load(int physical, int size) {
    if (devices != null && physical >= bytes.capacity()) {
      return devices.load(physical, size);
    }
    check(physical, size);
    return switch (size) {
      case 1 -> Byte.toUnsignedLong(bytes.get(physical));
      case 2 -> Short.toUnsignedLong(bytes.getShort(physical));
      case 4 -> Integer.toUnsignedLong(bytes.getInt(physical));
      default -> bytes.getLong(physical);
    };
  }

  @Override
  public void store(int physical, int size, long value) {
    if (devices != null && physical >= bytes.capacity()) {
      devices.store(physical, size, value);
      return;
    }
    check(physical, size);
    if (size < Long.BYTES && value >>> (8 * size) != 0) {
      throw new AssertionError("the CPU stored a value that is not zero-extended");
    }
    switch (size) {
      case 1 -> bytes.put(physical, (byte) value);
      case 2 -> bytes.putShort(physical, (short) value);
      case 4 -> bytes.putInt(physical, (int) value);
      default -> bytes.putLong(physical, value);
    }
  }

  private void check(int physical, int size) {
    if ((physical & (size - 1)) != 0) {
      throw new AssertionError("the CPU made a misaligned bus access");
    }
    if (physical >= bytes.capacity()) {
      throw new BusError();
    }
  }
}
