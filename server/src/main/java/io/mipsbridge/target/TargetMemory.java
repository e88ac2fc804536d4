package io.mipsbridge.target;

import io.mipsbridge.dcache.Memory;
import io.mipsbridge.dcache.Space;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.mips.Instruction;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Memory as the program has it: through the cache, and with our breakpoints hidden. */
public final class TargetMemory {
  private final TargetOptions options;
  private final Space cache;
  private final WordAccess words;
  private final BlockAccess blocks;
  private final PlantedBreakpoints planted;
  private final ReadAhead readAhead = new ReadAhead();
  private final List<BiConsumer<Address, byte[]>> writeObservers = new ArrayList<>();
  private BiConsumer<Address, byte[]> readObserver = (address, data) -> {};
  private boolean maskAddress = true;
  private long fills;

  TargetMemory(
      TargetOptions options,
      Space cache,
      WordAccess words,
      BlockAccess blocks,
      PlantedBreakpoints planted) {
    this.options = options;
    this.cache = cache;
    this.words = words;
    this.blocks = blocks;
    this.planted = planted;
  }

  /** An address from the debugger or from a register, cut to 32 bits if that is asked for. */
  public Address address(long value) {
    Address address = new Address(value);
    return maskAddress ? address.masked() : address;
  }

  public boolean masksAddresses() {
    return maskAddress;
  }

  void maskAddresses(boolean mask) {
    maskAddress = mask;
  }

  /** {@code observer} hears what comes from the board, and not from the cache. */
  void onRead(BiConsumer<Address, byte[]> observer) {
    readObserver = observer;
  }

  void onWrite(BiConsumer<Address, byte[]> observer) {
    writeObservers.add(observer);
  }

  /** The readable prefix; refuses if that is empty. */
  public byte[] read(Address address, int length) {
    return read(address, length, options.optimize());
  }

  private byte[] read(Address address, int length, boolean useCache) {
    ByteArrayOutputStream data = new ByteArrayOutputStream(length);
    while (data.size() < length) {
      Address at = address.plus(data.size());
      int wanted = withinZone(at, length - data.size());
      try {
        data.writeBytes(
            useCache && at.isUnmapped() ? readCached(at, wanted) : readBoard(at, wanted));
      } catch (RefusedException e) {
        if (data.size() == 0) {
          throw e;
        }
      }
      if (!address.plus(data.size()).equals(at.plus(wanted))) {
        break;
      }
    }
    return data.toByteArray();
  }

  public byte[] readFully(Address address, int length) {
    return fully(address, length, options.optimize());
  }

  /** What the board holds now, whatever the cache believes. */
  byte[] readFresh(Address address, int length) {
    return fully(address, length, false);
  }

  private byte[] fully(Address address, int length, boolean useCache) {
    ByteArrayOutputStream data = new ByteArrayOutputStream(length);
    while (data.size() < length) {
      data.writeBytes(read(address.plus(data.size()), length - data.size(), useCache));
    }
    return data.toByteArray();
  }

  Instruction instructionAt(Address address) {
    return new Instruction(words.toNumber(readFully(address, 4)));
  }

  Optional<Instruction> readableInstructionAt(Address address) {
    try {
      return address.isAligned(4) ? Optional.of(instructionAt(address)) : Optional.empty();
    } catch (RefusedException unreadable) {
      return Optional.empty();
    }
  }

  /** The instruction, if that costs nothing. */
  Optional<Instruction> cachedInstructionAt(Address address) {
    return isCacheable(address) && cache.holds(address.physical(), 4)
        ? Optional.of(instructionAt(address))
        : Optional.empty();
  }

  /** If any of the {@code needed} bytes is missing, dumps them and {@code beyond} more. */
  void prefetch(Address address, int needed, int beyond) {
    if (isCacheable(address) && !cache.holds(address.physical(), needed)) {
      int length = extend(address, needed, beyond);
      if (blocks.wouldDump(address, length)) {
        readAhead.reset();
        read(address, length);
      }
    }
  }

  /** Whether the whole range is RAM or ROM that may be touched, all under one rule. */
  boolean isPlainMemory(Address address, int length) {
    return address.isUnmapped()
        && withinZone(address, length) == length
        && !words.isDevice(address)
        && (options.probeUnlisted() || options.map().zoneAt(address).declared());
  }

  /** How many times the cache has been filled. */
  long fills() {
    return fills;
  }

  private boolean isCacheable(Address address) {
    return address.isUnmapped() && options.map().zoneAt(address).region().cached();
  }

  // Never beyond the page that is being read anyway, so it cannot cause a bus error.
  private int extend(Address address, int length, int beyond) {
    int toPageEnd = -(address.physical() + length) & (KnownMemory.PAGE - 1);
    return withinZone(address, length + Math.min(beyond, toPageEnd));
  }

  public void write(Address address, byte[] data) {
    // Refused before anything is written.
    for (int done = 0;
        done < data.length;
        done += withinZone(address.plus(done), data.length - done)) {
      Address at = address.plus(done);
      if (at.isUnmapped() && options.map().zoneAt(at).kind() == MemoryMap.Kind.ROM) {
        throw new RefusedException(at + " is in ROM");
      }
    }
    // The next resume plants them again, over the new words.
    planted.liftWithin(address, data.length);
    writeObservers.forEach(observer -> observer.accept(address, data));
    for (int done = 0; done < data.length; ) {
      Address at = address.plus(done);
      byte[] part = Arrays.copyOfRange(data, done, done + withinZone(at, data.length - done));
      if (at.isUnmapped()) {
        cache.write(options.map().zoneAt(at).region(), at.physical(), part, new Alias(at));
        if (!words.takesWrites(at) || !words.takesWrites(at.plus(part.length - 1))) {
          cache.invalidate(at.physical(), part.length);
        }
      } else {
        // Nobody knows which physical address that is.
        cache.invalidateAll();
        blocks.write(at, part);
      }
      done += part.length;
    }
  }

  /** The program has run, so the next read starts a new sequence. */
  void endSequence() {
    readAhead.reset();
  }

  private int withinZone(Address address, int length) {
    long room =
        address.isUnmapped()
            ? options.map().zoneAt(address).region().end() - address.physical()
            : KnownMemory.PAGE - (address.value() & (KnownMemory.PAGE - 1));
    return (int) Math.min(length, room);
  }

  private byte[] readCached(Address address, int length) {
    Alias alias = new Alias(address);
    byte[] data =
        cache.read(options.map().zoneAt(address).region(), address.physical(), length, alias);
    if (data.length == 0 && alias.refusal != null) {
      throw alias.refusal;
    }
    return data;
  }

  private byte[] readBoard(Address address, int length) {
    byte[] data = planted.hide(address, blocks.read(address, length));
    readObserver.accept(address, data);
    return data;
  }

  /** Physical memory as one of kseg0 and kseg1 shows it. */
  private final class Alias implements Memory<RefusedException> {
    private final Address base;
    private @Nullable RefusedException refusal;

    Alias(Address inSegment) {
      this.base = inSegment.plus(-inSegment.physical());
    }

    @Override
    public byte[] read(long physical, int length) {
      try {
        return fill(physical, length);
      } catch (RefusedException e) {
        // Thrown from here, it would take the words that came before this gap with it.
        refusal = e;
        return new byte[0];
      }
    }

    private byte[] fill(long physical, int length) {
      Address address = base.plus(physical);
      if (!isCacheable(address)) {
        return readBoard(address, length);
      }
      int extended = extend(address, length, readAhead.after(physical, length));
      byte[] data = readBoard(address, blocks.wouldDump(address, extended) ? extended : length);
      fills++;
      readAhead.fetched(physical, length, data.length);
      return data;
    }

    @Override
    public void write(long physical, byte[] data) {
      blocks.write(base.plus(physical), data);
    }
  }
}
