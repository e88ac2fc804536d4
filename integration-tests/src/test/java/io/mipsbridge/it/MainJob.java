package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

/** What every way of installing the bridge must be able to do. */
final class MainJob {
  private MainJob() {}

  /** Has real gdb load the workload on a big-endian board, debug it and see it exit. */
  static void debugTheWorkload(String target) {
    try (Gdb gdb = new Gdb(Programs.workload(Build.O32))) {
      gdb.connect(target);
      SessionIT.loadAndWalkTheStack(gdb);
      SessionIT.changeVariablesAndCallFunctions(gdb);
      assertThat(gdb.run("continue")).contains("exited with code 021");
    }
  }
}
