package io.mipsbridge.simulator;

import io.mipsbridge.simulator.firmware.Algorithmics;
import io.mipsbridge.simulator.firmware.Dialect;
import io.mipsbridge.simulator.firmware.StrictDialects;
import java.util.Locale;

/** The monitor in a simulated board's ROM. */
public enum MonitorProfile {
  /** Algorithmics PMON 3.1, as recorded. The others are as GDB's old client expected them. */
  PMON,
  PMON_COGENT,
  DDB,
  LSI,
  ROCKHOPPER,
  IDT;

  /** The name on the command line, such as {@code pmon-cogent}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Dialect dialect(boolean is64Bit) {
    return switch (this) {
      case PMON -> Algorithmics.pmon(is64Bit);
      case PMON_COGENT -> StrictDialects.cogent();
      case DDB -> StrictDialects.ddb();
      case LSI -> StrictDialects.lsi();
      case ROCKHOPPER -> StrictDialects.rockhopper();
      case IDT -> StrictDialects.idt();
    };
  }
}
