package io.mipsbridge.simulator.cpu;

/** The fields of an instruction word. The FPU's fmt, ft, fs and fd lie at rs, rt, rd and sa. */
final class Fields {
  private Fields() {}

  static int opcode(int instruction) {
    return instruction >>> 26;
  }

  static int rs(int instruction) {
    return instruction >>> 21 & 31;
  }

  static int rt(int instruction) {
    return instruction >>> 16 & 31;
  }

  static int rd(int instruction) {
    return instruction >>> 11 & 31;
  }

  static int sa(int instruction) {
    return instruction >>> 6 & 31;
  }

  static int function(int instruction) {
    return instruction & 63;
  }

  static long signedImmediate(int instruction) {
    return (short) instruction;
  }

  static long unsignedImmediate(int instruction) {
    return instruction & 0xffff;
  }
}
