package io.mipsbridge.target.helper;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.mipsbridge.monitor.Address;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/** The helper's bytes, and where everything lies, for one board and one scratch area. */
@SuppressWarnings("EnumOrdinal") // The order of these enums is shared with the assembly source.
final class HelperCode {
  /** The numbers that precede the code. All but the last are offsets in the area. */
  enum Mark {
    BODY,
    WORKING,
    ABANDON,
    EXITS,
    GATE,
    REQUEST,
    PAYLOAD,
    LAST_CRC,
    PROBABILITY_BYTES
  }

  static final int SMALLEST_AREA = 0x1000;
  static final int SMALLEST_AREA_TO_UNPACK = 0x4000;

  // The helper takes a payload's length as 16 bits.
  private static final int LARGEST_PAYLOAD = 0xfffc;
  private static final int KEPT_WORDS = 3;
  private static final int BEFORE_FIRST_CHANGE = 8;

  private final int[] words;
  private final ByteOrder order;
  private final Address base;
  private final int size;
  private final int hash;

  /** {@code base} is a multiple of 8. */
  HelperCode(int registerBits, ByteOrder order, Address base, int size) {
    this.words = shippedWords(registerBits);
    this.order = order;
    this.base = base;
    this.size =
        Math.min(
            size & -8, offset(Mark.PAYLOAD) + LARGEST_PAYLOAD + offset(Mark.PROBABILITY_BYTES));
    this.hash = Arrays.stream(words, index(Mark.BODY), index(Mark.GATE)).reduce(0, HelperCode::mix);
  }

  static int[] shippedWords(int registerBits) {
    try (InputStream file =
        HelperCode.class.getResourceAsStream("helper-" + registerBits + ".hex")) {
      return Pattern.compile("\\s+")
          .splitAsStream(new String(requireNonNull(file).readAllBytes(), US_ASCII))
          .mapToInt(HexFormat::fromHexDigits)
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int mix(int hash, int word) {
    int mixed = (hash + word) * 1025;
    return mixed ^ (mixed >>> 6);
  }

  ByteOrder order() {
    return order;
  }

  Address base() {
    return base;
  }

  /** The last word that the helper uses. */
  Address lastWord() {
    return base.plus(size - 4);
  }

  boolean covers(Address address) {
    return address.isUnmapped()
        && address.physical() > base.physical()
        && address.physical() <= base.physical() + size;
  }

  Address at(Mark mark) {
    return base.plus(offset(mark));
  }

  /** The area's first word while this helper is in it. */
  int signature() {
    return hash;
  }

  boolean canUnpack() {
    return size >= SMALLEST_AREA_TO_UNPACK - 8;
  }

  /** The most that one call can carry; a multiple of 4. */
  int capacity() {
    return probabilities() - offset(Mark.PAYLOAD);
  }

  private int probabilities() {
    return canUnpack() ? size - offset(Mark.PROBABILITY_BYTES) : size;
  }

  /** All that lies before the gate, from the area's start. */
  byte[] installation() {
    ByteBuffer bytes = ByteBuffer.allocate(offset(Mark.GATE)).order(order);
    bytes.putInt(hash).position(offset(Mark.BODY));
    Arrays.stream(words, index(Mark.BODY), index(Mark.GATE)).forEach(bytes::putInt);
    return bytes.array();
  }

  /** The gate's code, with the area's address in it. */
  byte[] gate() {
    ByteBuffer bytes = ByteBuffer.allocate(offset(Mark.REQUEST) - offset(Mark.GATE)).order(order);
    Arrays.stream(words, index(Mark.GATE), index(Mark.REQUEST)).forEach(bytes::putInt);
    bytes.putInt(0, bytes.getInt(0) | (base.low() >>> 16));
    bytes.putInt(4, bytes.getInt(4) | (base.low() & 0xffff));
    return bytes.array();
  }

  /** What is downloaded at the gate for one call. */
  byte[] gateWith(Call call, ProgramState program) {
    ByteBuffer bytes =
        ByteBuffer.allocate(offset(Mark.PAYLOAD) - offset(Mark.GATE) + call.payload.length)
            .order(order);
    bytes.put(gate()).putInt(hash).putInt(0);
    int checked = bytes.position();
    bytes.putInt(call.payload.length).putInt(call.operation.ordinal());
    bytes.putInt(call.start.low()).putInt(call.start.low() + call.length);
    bytes.putInt(call.parameter).putInt(probabilities());
    bytes.putInt(program.pc()).putInt(program.cause()).putInt(program.status());
    bytes.put(call.payload);
    return bytes.putInt(checked - 4, GdbCrc.of(bytes.array(), checked, bytes.limit())).array();
  }

  /** Where each call leaves the program's pc, Cause and Status. */
  Address keptState() {
    return at(Mark.PAYLOAD).plus(-4L * KEPT_WORDS);
  }

  Optional<Exit> exitAt(Address pc) {
    return Arrays.stream(Exit.values()).filter(exit -> addressOf(exit).equals(pc)).findFirst();
  }

  Address addressOf(Exit exit) {
    return exit == Exit.BODY_DAMAGED
        ? at(Mark.REQUEST).plus(-4)
        : at(Mark.EXITS).plus(4L * exit.ordinal());
  }

  /** Whether the helper has changed no register yet when it is here. */
  boolean hasNotBegun(Address pc) {
    return pc.value() >= at(Mark.GATE).value()
        && pc.value() <= at(Mark.GATE).value() + BEFORE_FIRST_CHANGE;
  }

  /** Whether it has saved every register when it is here, and not begun to put them back. */
  boolean isWorking(Address pc) {
    return pc.value() >= at(Mark.WORKING).value() && pc.value() < at(Mark.ABANDON).value();
  }

  private int offset(Mark mark) {
    return words[mark.ordinal()];
  }

  private int index(Mark mark) {
    return Mark.values().length + (offset(mark) - offset(Mark.BODY)) / 4;
  }
}
