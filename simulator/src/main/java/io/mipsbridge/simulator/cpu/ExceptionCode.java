package io.mipsbridge.simulator.cpu;

/** The values of Cause.ExcCode. */
public enum ExceptionCode {
  INT(0, "Int"),
  MOD(1, "Mod"),
  TLBL(2, "TLBL"),
  TLBS(3, "TLBS"),
  ADEL(4, "AdEL"),
  ADES(5, "AdES"),
  IBE(6, "IBE"),
  DBE(7, "DBE"),
  SYS(8, "Sys"),
  BP(9, "Bp"),
  RI(10, "RI"),
  CPU(11, "CpU"),
  OV(12, "Ov"),
  TR(13, "Tr"),
  FPE(15, "FPE"),
  WATCH(23, "WATCH");

  private final int code;
  private final String mnemonic;

  ExceptionCode(int code, String mnemonic) {
    this.code = code;
    this.mnemonic = mnemonic;
  }

  public int code() {
    return code;
  }

  /** The name as the architecture manuals spell it. */
  public String mnemonic() {
    return mnemonic;
  }
}
