package io.mipsbridge.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/**
 * Adds arguments to those of a program that Algorithmics PMON has just set up. Its own {@code debug
 * -- ARGUMENTS} counts no room for them, and writes past the end of RAM once they are longer than a
 * word or two. So they go on the stack from here, and never near the prompt.
 */
final class ProgramArguments {
  private static final int MOST = 256;
  private static final int MOST_BYTES = 4096;
  private static final int ARGUMENT_SAVE_AREA = 32;
  private static final int STACK_ALIGNMENT = 16;
  private static final Register ARGC = Register.A0;
  private static final Register ARGV = Register.general(5);

  private final List<byte[]> strings;
  private final boolean holdsNul;

  ProgramArguments(List<String> arguments) {
    holdsNul = arguments.stream().anyMatch(text -> text.contains("\0"));
    strings = arguments.stream().map(text -> (text + '\0').getBytes(UTF_8)).toList();
  }

  Optional<String> problem() {

    return strings.size() <= MOST && stringBytes() <= MOST_BYTES && !holdsNul
        ? Optional.empty()
        : Optional.of(
            "a program takes up to %d arguments, %d bytes in all, with no NUL"
                .formatted(MOST, MOST_BYTES));
  }

  /** The monitor's own argv[0] and environment stay. As there, pointers have 32 bits. */
  void pass(Monitor monitor) {
    BoardRegisters registers = monitor.registers();
    BoardMemory memory = monitor.memory();
    int vectorBytes = (strings.size() + 2) * Integer.BYTES;
    int size = (vectorBytes + stringBytes() + STACK_ALIGNMENT - 1) & -STACK_ALIGNMENT;
    Address base = new Address(registers.read(Register.SP).orElseThrow()).plus(-size);
    ByteBuffer block = ByteBuffer.allocate(size).order(monitor.features().byteOrder());
    block.putInt(memory.read(new Address(registers.read(ARGV).orElseThrow()), Integer.BYTES));
    int at = vectorBytes;
    for (byte[] text : strings) {
      block.putInt(base.low() + at).put(at, text);
      at += text.length;
    }
    if (!(monitor.costs().prefersDownload(size) && memory.download(base, block.array()))) {
      for (int offset = 0; offset < size; offset += Integer.BYTES) {
        memory.write(base.plus(offset), Integer.BYTES, block.getInt(offset));
      }
    }
    registers.write(ARGC, strings.size() + 1L);
    registers.write(ARGV, base.value());
    registers.write(Register.SP, base.plus(-ARGUMENT_SAVE_AREA).value());
  }

  private int stringBytes() {
    return strings.stream().mapToInt(text -> text.length).sum();
  }
}
