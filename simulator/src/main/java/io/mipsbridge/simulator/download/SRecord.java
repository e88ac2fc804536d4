package io.mipsbridge.simulator.download;

import java.util.Arrays;

/** The bytes of an S-record from its count to its checksum. */
final class SRecord {
  private final byte[] bytes;
  private final int addressBytes;

  /** The type is the digit after the S, one of 1 to 3 and 7 to 9. */
  SRecord(char type, byte[] bytes) throws BadRecord {
    this.bytes = bytes;
    this.addressBytes = type <= '3' ? type - '0' + 1 : '9' - type + 2;
    if (bytes.length < addressBytes + 2 || (bytes[0] & 0xff) != bytes.length - 1) {
      throw new BadRecord(BadRecord.Kind.LENGTH);
    }
  }

  int address() {
    int address = 0;
    for (int i = 1; i <= addressBytes; i++) {
      address = address << 8 | (bytes[i] & 0xff);
    }
    return address;
  }

  byte[] data() {
    return Arrays.copyOfRange(bytes, 1 + addressBytes, bytes.length - 1);
  }

  void checkSum() throws BadRecord {
    int sum = 0;
    for (byte value : bytes) {
      sum += value;
    }
    if ((sum & 0xff) != 0xff) {
      throw new BadRecord(BadRecord.Kind.CHECKSUM);
    }
  }
}
