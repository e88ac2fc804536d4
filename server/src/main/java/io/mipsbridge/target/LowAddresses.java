package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.Optional;

/**
 * Decides when an address of the debugger's that lies in kuseg is a physical one. Linkers give such
 * load addresses, but a program that has run may have mapped them to anywhere.
 */
final class LowAddresses {
  // The sizes of .reginfo, .MIPS.abiflags and a build id, which a plain link puts at 0x400000.
  private static final int SMALLEST_NOTE = 24;
  private static final int LARGEST_NOTE = 64;

  private final MemoryMap map;
  private final LoadWatcher program;
  private boolean alwaysPhysical;
  private boolean loadedSinceRun;
  private boolean hasRun;

  LowAddresses(MemoryMap map, LoadWatcher program) {
    this.map = map;
    this.program = program;
  }

  void alwaysPhysical(boolean always) {
    alwaysPhysical = always;
  }

  void programRuns() {
    hasRun = true;
    loadedSinceRun = false;
  }

  Address forReading(Address address) {
    return unmapped(address).filter(any -> alwaysPhysical || loadedSinceRun).orElse(address);
  }

  /** A program whose entry point is physical too starts through kseg0. */
  long forPc(long pc) {
    return loadedSinceRun ? forReading(new Address(pc)).value() : pc;
  }

  Address forWriting(Address address, int length) {
    // A small write before anything has run may be to a variable of a program that was found
    // stopped.
    Optional<Address> physical =
        unmapped(address)
            .filter(
                at ->
                    length > 0
                        && (alwaysPhysical
                            || loadedSinceRun
                            || (!hasRun && length >= SMALLEST_NOTE)
                            || program.mayBeLoading(at)));
    if (length >= SMALLEST_NOTE
        && length <= LARGEST_NOTE
        && physical.filter(at -> program.isBeingLoaded(at, length)).isPresent()) {
      throw new RefusedException(
          "the section at "
              + address
              + " would overwrite what has just been loaded at "
              + physical.get()
              + "; discard it in the linker script, or use `run`");
    }
    loadedSinceRun |= physical.isPresent();
    return physical.orElse(address);
  }

  /** Adds to the board's refusal of a write why the address was not taken as physical. */
  RefusedException explain(Address address, RefusedException refusal) {
    return !Image.isLow(address)
        ? refusal
        : new RefusedException(
            refusal.getMessage()
                + (unmapped(address).isEmpty()
                    ? "; as a physical address it would lie in the monitor's own RAM"
                    : "; to load there after a program has run, use `monitor reset halt` first or give the board kuseg=physical"));
  }

  private Optional<Address> unmapped(Address address) {
    return Optional.of(address)
        .filter(Image::isLow)
        .map(Image::throughKseg0)
        .filter(cached -> !cached.isMonitorsOwn())
        .map(
            cached ->
                map.zoneAt(cached).kind() == MemoryMap.Kind.IO
                    ? cached.plus(Address.SEGMENT)
                    : cached);
  }
}
