package io.mipsbridge.target.helper;

import io.mipsbridge.monitor.Address;

/** One request to the helper, about the {@code length} bytes at {@code start}. */
final class Call {
  /** In the order of the helper's numbers. */
  enum Operation {
    /** The parameter is the size of a block, and the payload has each block's CRC. */
    COMPARE,
    /** The parameter is the whole range's CRC, and the payload begins its compressed bytes. */
    UNPACK,
    UNPACK_MORE
  }

  final Operation operation;
  final Address start;
  final int length;
  final int parameter;
  final byte[] payload;

  Call(Operation operation, Address start, int length, int parameter, byte[] payload) {
    this.operation = operation;
    this.start = start;
    this.length = length;
    this.parameter = parameter;
    this.payload = payload;
  }
}
