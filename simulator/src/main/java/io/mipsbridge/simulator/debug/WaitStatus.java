package io.mipsbridge.simulator.debug;

import io.mipsbridge.simulator.cpu.ExceptionCode;
import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.program.RunRules;
import io.mipsbridge.simulator.program.Stop;
import java.util.stream.Stream;

/** A stop as a Unix wait status. */
final class WaitStatus {
  static final int TRAP = stopped(5);

  private WaitStatus() {}

  static int of(Stop stop, Machine machine) {
    if (stop instanceof Stop.Exited exit) {
      return machine.rules().reportsExitCode() ? exit.code() << 8 : 0;
    }
    return Stream.of(ExceptionCode.values())
        .filter(machine::stoppedBy)
        .mapToInt(code -> stopped(signal(code, machine.rules())))
        .findFirst()
        .orElse(TRAP);
  }

  private static int signal(ExceptionCode code, RunRules rules) {
    return switch (code) {
      case INT -> rules.buttonSignal();
      case SYS, RI, CPU -> 4;
      case BP, TR, WATCH -> 5;
      case OV, FPE -> 8;
      case MOD, ADEL, ADES, IBE, DBE -> 10;
      case TLBL, TLBS -> 11;
    };
  }

  private static int stopped(int signal) {
    return signal << 8 | 0x7f;
  }
}
