package io.mipsbridge.it;

/** A byte order, and the words that each tool has for it. */
public enum Endian {
  BIG("big", "-EB"),
  LITTLE("little", "-EL");

  private final String word;
  private final String compilerFlag;

  Endian(String word, String compilerFlag) {
    this.word = word;
    this.compilerFlag = compilerFlag;
  }

  /** As mipsbridge and gdb spell it. */
  public String word() {
    return word;
  }

  String compilerFlag() {
    return compilerFlag;
  }
}
