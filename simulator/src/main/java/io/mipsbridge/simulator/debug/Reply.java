package io.mipsbridge.simulator.debug;

/** What a request comes to. */
sealed interface Reply {
  Reply OK = of(0);
  Reply BAD_ADDRESS = new Refusal(14);
  Reply INVALID = new Refusal(22);

  /** The two numbers that follow the request's letter. */
  record Numbers(int first, long second) implements Reply {}

  /** An errno, which each dialect places in its own way. */
  record Refusal(int errno) implements Reply {}

  static Reply of(long value) {
    return new Numbers(0, value);
  }

  static Reply ofWord(long value) {
    return of(value & 0xffff_ffffL);
  }
}
