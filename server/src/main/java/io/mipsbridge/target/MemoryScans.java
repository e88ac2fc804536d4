package io.mipsbridge.target;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.target.helper.GdbCrc;
import java.util.Optional;

/** Checksums and searches, which go through memory a block at a time. */
public final class MemoryScans {
  private static final int BLOCK = 16 * 1024;

  private final TargetMemory memory;
  private final PlantedBreakpoints planted;
  private final Scratch scratch;

  MemoryScans(TargetMemory memory, PlantedBreakpoints planted, Scratch scratch) {
    this.memory = memory;
    this.planted = planted;
    this.scratch = scratch;
  }

  /** gdb's CRC of what the board holds now. Served from the cache, this check could not fail. */
  public int crc(Address address, int length) {
    if (!memory.isPlainMemory(address, length)) {
      return crcOverTheLine(address, length);
    }
    planted.liftWithin(address, length);
    return scratch.crc(address, length).orElseGet(() -> crcOverTheLine(address, length));
  }

  private int crcOverTheLine(Address address, int length) {
    GdbCrc crc = new GdbCrc();
    for (long done = 0; done < length; done += BLOCK) {
      crc.update(memory.readFresh(address.plus(done), (int) Math.min(BLOCK, length - done)));
    }
    return crc.value();
  }

  /** The first place in the range that holds {@code pattern}. */
  public Optional<Address> search(Address address, long length, byte[] pattern) {
    String wanted = new String(pattern, ISO_8859_1);
    String window = "";
    // The blocks grow, so that an early match is cheap and a long search is quick.
    for (long done = 0, block = 64; done < length; block = Math.min(BLOCK, 2 * block)) {
      byte[] data = memory.read(address.plus(done), (int) Math.min(block, length - done));
      window =
          window.substring(Math.max(0, window.length() - pattern.length))
              + new String(data, ISO_8859_1);
      done += data.length;
      int found = window.indexOf(wanted);
      if (found >= 0) {
        return Optional.of(address.plus(done - window.length() + found));
      }
    }
    return Optional.empty();
  }
}
