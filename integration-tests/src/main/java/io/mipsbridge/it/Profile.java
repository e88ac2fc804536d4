package io.mipsbridge.it;

/** A monitor that the simulator can play. */
public enum Profile {
  PMON("pmon", "pmon", 64),
  PMON_COGENT("pmon-cogent", "pmon", 32),
  IDT("idt", "idt", 32),
  DDB("ddb", "ddb", 64),
  LSI("lsi", "lsi", 32),
  ROCKHOPPER("rockhopper", "rockhopper", 64);

  private final String simName;
  private final String monitor;
  private final int widestRegisters;

  Profile(String simName, String monitor, int widestRegisters) {
    this.simName = simName;
    this.monitor = monitor;
    this.widestRegisters = widestRegisters;
  }

  /** The value of the bridge's board key {@code monitor}. */
  public String monitor() {
    return monitor;
  }

  /** A big-endian board with the widest registers that this monitor can show. */
  public Board board() {
    return new Board(this, Endian.BIG, widestRegisters);
  }

  /** The value of {@code sim --monitor}. */
  @Override
  public String toString() {
    return simName;
  }
}
