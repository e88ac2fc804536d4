package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import java.util.Optional;

/**
 * Decides when an address of the debugger's that lies in kuseg is a physical one. Linkers give such
 * load addresses, but a program that has run may have mapped them to anywhere.
 */
final class LowAddresses {
  // A link with -Ttext alone leaves .reginfo, .MIPS.abiflags and the like in the first page of the
  // ABI's usual program, whichever of them gdb then writes first.
  private static final long O32_NOTES = 0x40_0000;
  private static final long N32_NOTES = 0x1000_0000;
  private static final long N64_NOTES = 0x1_2000_0000L;
  private static final int SMALLEST_NOTE = 24;
  private static final int LARGEST_NOTE = 64;
  private static final int ODK_REGINFO = 1;
  private static final int OPTION_SIZE = 40;

  private final MemoryMap map;
  private final TargetMemory memory;
  private final LoadWatcher program;
  private final TargetListener listener;
  private boolean alwaysPhysical;
  private boolean loadedSinceRun;
  private boolean hasRun;

  LowAddresses(MemoryMap map, TargetMemory memory, LoadWatcher program, TargetListener listener) {
    this.memory = memory;
    this.listener = listener;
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

  void write(long address, byte[] data) {
    // As physical addresses these are devices on many boards, or nothing.
    if (isN64Note(address, data)
        || (isNote(address, data.length, N32_NOTES) && !isDeclaredRam(address))) {
      listener.notice(
          "The linker's note at 0x%x has not been loaded; no program needs it.".formatted(address));
      return;
    }
    Address start = forWriting(memory.address(address), data.length);
    try {
      memory.write(start, data);
    } catch (RefusedException e) {
      throw explain(start, e);
    }
  }

  private static boolean isNote(long address, int length, long page) {
    return address >= page && address < page + KnownMemory.PAGE && hasSizeOfNote(length);
  }

  // .MIPS.options has a record for each object file, and pushes the other notes along.
  private static boolean isN64Note(long address, byte[] data) {
    boolean options =
        data.length >= OPTION_SIZE && data[0] == ODK_REGINFO && data[1] == OPTION_SIZE;
    return address >>> 20 == N64_NOTES >>> 20 && (options || hasSizeOfNote(data.length));
  }

  private static boolean hasSizeOfNote(int length) {
    return length >= SMALLEST_NOTE && length <= LARGEST_NOTE;
  }

  private boolean isDeclaredRam(long low) {
    MemoryMap.Zone zone = map.zoneAt(Image.throughKseg0(new Address(low)));
    return zone.declared() && zone.kind() == MemoryMap.Kind.RAM;
  }

  private Address forWriting(Address address, int length) {
    // A small write before anything has run may be to a variable of a program that was found
    // stopped.
    Optional<Address> physical =
        unmapped(address)
            .filter(
                at ->
                    length > 0
                        && (alwaysPhysical
                            || loadedSinceRun
                            || isNote(address.value(), length, O32_NOTES)
                            || (!hasRun && length >= SMALLEST_NOTE)
                            || program.mayBeLoading(at)));
    if (hasSizeOfNote(length)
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
  private RefusedException explain(Address address, RefusedException refusal) {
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
