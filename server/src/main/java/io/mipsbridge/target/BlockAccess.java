package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.helper.ZeroLoop;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Runs of the board's memory within one zone, moved by whichever means is cheapest. */
final class BlockAccess {
  // Above this, even the unoptimised path downloads, as GDB's old client did for a load.
  private static final int ALWAYS_DOWNLOAD = 256;
  // A variable is written whole, and tidying up can still read, after the debugger has gone.
  private static final int ALWAYS_FINISHED = 64;
  // The most zeros that one command of PMON's fast format stores.
  private static final int ZERO_RECORD = 3 * 0xfff;
  private static final int MONITORS_RAM = 0x2_0000;
  private static final int MOST_ZERO_RECORDS = 128;

  private final Monitor monitor;
  private final TargetOptions options;
  private final WordAccess words;
  private final KnownMemory known;
  private final Scratch scratch;
  private final Interrupts interrupts;
  private Consumer<Address> progress = reached -> {};

  BlockAccess(
      Monitor monitor,
      TargetOptions options,
      WordAccess words,
      KnownMemory known,
      Scratch scratch,
      Interrupts interrupts) {
    this.interrupts = interrupts;
    this.scratch = scratch;
    this.monitor = monitor;
    this.options = options;
    this.words = words;
    this.known = known;
  }

  /** {@code listener} hears the address below which a long write is done. */
  void reportWritesTo(Consumer<Address> listener) {
    progress = listener;
  }

  boolean wouldDump(Address address, int length) {
    return options.optimize()
        && address.isUnmapped()
        && !words.isDevice(address)
        && monitor.costs().prefersDump(length);
  }

  /** The readable prefix, which is never empty. */
  byte[] read(Address address, int length) {
    if (wouldDump(address, length)) {
      words.guard(address);
      byte[] dumped = monitor.memory().dump(address, length, () -> goOnWith(length));
      known.memoryAnswered(address, dumped.length);
      // A dump that fails loses its last record, which may have begun in good memory.
      if (dumped.length > 0) {
        return dumped;
      }
    }
    ByteArrayOutputStream data = new ByteArrayOutputStream(length);
    try {
      while (data.size() < length) {
        goOnWith(length);
        data.writeBytes(words.readSome(address.plus(data.size()), length - data.size()));
      }
    } catch (RefusedException e) {
      if (data.size() == 0) {
        throw e;
      }
    }
    return data.toByteArray();
  }

  void write(Address address, byte[] data) {
    scratch.programUses(address, data.length);
    goOnWith(data.length);
    IntConsumer sent =
        bytes -> {
          goOnWith(data.length);
          progress.accept(address.plus(bytes));
        };
    if (shouldDownload(address, data.length)
        && (scratch.write(address, data, sent) || monitor.memory().download(address, data, sent))) {
      known.tookWrite(address, data.length);

      return;
    }
    for (int offset = 0; offset < data.length; ) {
      goOnWith(data.length);
      offset += words.writeSome(address.plus(offset), data, offset);
    }
  }

  /** For a program that has yet to be loaded: it may change the pc, t0 and t1. */
  void zero(Span span) {
    Address start = span.start();
    int size = span.size();
    requireProgramsRam(span);
    int unit = Math.min(size, ZERO_RECORD);
    long plain = (long) monitor.costs().downloadBytes(new byte[unit]) * size / unit;
    if (!(options.optimize()
        && plain > ZeroLoop.cost(monitor)
        && monitor.vectors().areTheMonitors()
        && ZeroLoop.clear(monitor, start, size, this::downloadToBss))) {
      // A part of a record would go as data, so the last one overlaps the others instead.
      for (int done = 0; done < size; ) {
        int length = Math.max(unit, Math.min(size - done, MOST_ZERO_RECORDS * unit) / unit * unit);
        downloadToBss(start.plus(Math.min(done, size - length)), new byte[length]);
        done += length;
      }
    }
    known.tookWrite(start, size);
  }

  private void requireProgramsRam(Span span) {
    for (long at = span.physicalStart(); at < span.physicalEnd(); ) {
      Address address = span.start().plus(at - span.physicalStart());
      if (address.isMonitorsOwn() || !mayBeRam(address)) {
        throw new RefusedException(
            "the program's .bss at " + address + " is not in RAM for programs");
      }
      at = options.map().zoneAt(address).region().end();
    }
  }

  // Unlike a request, a download is checked against the monitor's own memory and the end of RAM.
  private void downloadToBss(Address address, byte[] data) {
    IntConsumer sent =
        bytes -> {
          interrupts.requireClient();
          progress.accept(address.plus(bytes));
        };
    if (monitor.memory().download(address, data, sent)) {
      return;
    }
    // The monitor does not know of a second bank, such as SRAM on the chip.
    MemoryMap.Zone zone = options.map().zoneAt(address);
    if (!zone.declared() || zone.region().start() <= MONITORS_RAM) {
      throw new RefusedException(
          ("the program's .bss cannot be cleared: the monitor refuses to load at %s, which is its own memory"
                  + " or no RAM. If it is a bank of its own, declare it with ram=")
              .formatted(address));
    }
    write(address, data);
  }

  private void goOnWith(int length) {
    if (length > ALWAYS_FINISHED) {
      interrupts.requireClient();
    }
  }

  private boolean mayBeRam(Address address) {
    MemoryMap.Zone zone = options.map().zoneAt(address);
    return zone.declared() ? zone.kind() == MemoryMap.Kind.RAM : options.probeUnlisted();
  }

  private boolean shouldDownload(Address address, int length) {
    if (!address.isUnmapped() || !mayBeRam(address)) {
      return false;
    }
    // Programs are linked into kseg1 too, and no device register is that long.
    return length >= ALWAYS_DOWNLOAD
        || (options.optimize()
            && !words.isDevice(address)
            && monitor.costs().prefersDownload(length));
  }
}
