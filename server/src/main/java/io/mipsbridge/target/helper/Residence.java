package io.mipsbridge.target.helper;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.error.RefusedException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;

/** Whether the helper is in the scratch area, and putting it there. */
final class Residence {
  static final String OVERWRITTEN =
      "something has overwritten the helper, so the program may be using that memory";

  private final Monitor monitor;
  private final HelperCode code;
  private final ToIntFunction<Address> word;
  private boolean known;
  private boolean signed;

  Residence(Monitor monitor, HelperCode code, ToIntFunction<Address> word) {
    this.monitor = monitor;
    this.code = code;
    this.word = word;
  }

  /** Whether the helper has run on this connection. */
  boolean isKnown() {
    return known;
  }

  void hasRun() {
    known = true;
  }

  void forget() {
    known = false;
  }

  int word(Address address) {
    return word.applyAsInt(address);
  }

  /** Looks before anything is written, since whatever replaced the helper may be wanted. */
  void look() {
    try {
      signed = word(code.base()) == code.signature();
      if (!known) {
        word(code.lastWord());
      }
    } catch (RefusedException e) {
      throw HelperFailure.forGood("it cannot be read (" + e.getMessage() + ")");
    }
    if (known && !signed) {
      throw HelperFailure.forGood(OVERWRITTEN);
    }
  }

  /** Whether the area begins as it does with the helper in it. The gate checks the rest. */
  boolean looksOccupied() {
    return signed;
  }

  void install() {
    byte[] body = code.installation();
    byte[] gate = code.gate();
    download(
        code.base(),
        ByteBuffer.allocate(body.length + gate.length).put(body).put(gate).array(),
        sent -> {});
    // A monitor may take a download that the memory ignores, and what is there instead must not
    // run.
    if (!Arrays.equals(readBack(code.at(HelperCode.Mark.GATE), gate.length), gate)
        || word(code.base()) != code.signature()) {
      throw HelperFailure.forGood("it does not keep what is written to it, so it is not RAM");
    }
    signed = true;
  }

  void download(Address address, byte[] bytes, IntConsumer progress) {
    if (!monitor.memory().download(address, bytes, progress)) {
      throw HelperFailure.forGood("the monitor refuses to load there");
    }
  }

  byte[] readBack(Address address, int length) {
    if (monitor.costs().prefersDump(length)) {
      return Arrays.copyOf(monitor.memory().dump(address, length), length);
    }
    ByteBuffer bytes = ByteBuffer.allocate(length).order(code.order());
    while (bytes.hasRemaining()) {
      bytes.putInt(monitor.memory().read(address.plus(bytes.position()), 4));
    }
    return bytes.array();
  }
}
