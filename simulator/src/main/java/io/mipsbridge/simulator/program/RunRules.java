package io.mipsbridge.simulator.program;

/**
 * How a monitor treats the program under it.
 *
 * @param guardsMemory an address that nothing backs is refused; otherwise the monitor itself faults
 * @param tracksBreakpoints only breakpoints that were planted are lifted, and an exit lifts them
 * @param reportsExitCode an exit is always reported, with its code
 * @param startResetsStatus a fresh start sets Status, with FR on a 64-bit CPU, and clears fcsr
 * @param buttonMessage what the console shows when the debug button stops the program
 * @param buttonSignal the signal for that, and for any other interrupt that reaches the monitor
 * @param resetsVectors {@code x}, a fresh start and a download put the monitor's vectors back
 * @param keepsDataInRam the saved registers and the terminals' settings are in the board's RAM
 */
public record RunRules(
    boolean guardsMemory,
    boolean tracksBreakpoints,
    boolean reportsExitCode,
    boolean startResetsStatus,
    String buttonMessage,
    int buttonSignal,
    boolean resetsVectors,
    boolean keepsDataInRam) {
  /** A monitor that leaves a program's vectors alone until it exits, and hides its data. */
  public RunRules(
      boolean guardsMemory,
      boolean tracksBreakpoints,
      boolean reportsExitCode,
      boolean startResetsStatus,
      String buttonMessage,
      int buttonSignal) {
    this(
        guardsMemory,
        tracksBreakpoints,
        reportsExitCode,
        startResetsStatus,
        buttonMessage,
        buttonSignal,
        false,
        false);
  }
}
