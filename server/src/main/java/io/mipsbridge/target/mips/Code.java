package io.mipsbridge.target.mips;

import io.mipsbridge.monitor.Address;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run of words that are, or may be, instructions. */
public record Code(Address start, IntBuffer words) {
  /** The whole, aligned words among {@code bytes}. */
  public static Code of(Address address, byte[] bytes, ByteOrder order) {
    int skip = Math.min(bytes.length, -address.low() & 3);
    return new Code(
        address.plus(skip),
        ByteBuffer.wrap(bytes, skip, bytes.length - skip).order(order).asIntBuffer());
  }

  public static Optional<Instruction> find(List<Code> runs, Address address) {
    return runs.stream().flatMap(run -> run.at(address).stream()).findFirst();
  }

  /** Through either alias. */
  public Optional<Instruction> at(Address address) {
    long offset = address.canonical().value() - start.canonical().value();
    return offset >= 0 && offset / 4 < words.limit() && address.isAligned(4)
        ? Optional.of(new Instruction(words.get((int) (offset / 4))))
        : Optional.empty();
  }

  public void forEach(BiConsumer<Address, Instruction> action) {
    for (int i = 0; i < words.limit(); i++) {
      action.accept(start.plus(4L * i), new Instruction(words.get(i)));
    }
  }

  Stream<Instruction> instructions() {
    return IntStream.range(0, words.limit()).mapToObj(i -> new Instruction(words.get(i)));
  }
}
