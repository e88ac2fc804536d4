package io.mipsbridge.simulator.cpu;

import io.mipsbridge.simulator.cpu.AccessWatcher.Access;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The TLB: each entry maps an even and an odd page. Of entries that overlap, the first counts. */
final class Tlb {
  private static final int GLOBAL = 1;
  private static final int VALID = 1 << 1;
  private static final int DIRTY = 1 << 2;
  private static final int PAIR_BYTES = 0x2000;
  private static final int RECENT_SEARCHES = 64;
  private static final long PROBE_FAILED = Integer.MIN_VALUE;

  private final SystemRegisters system;
  private final long pagePairBits;
  private final Entry[] entries;

  /** Recent searches by page number: mapped code would otherwise search for every instruction. */
  private final @Nullable Search[] recent = new Search[RECENT_SEARCHES];

  private record Search(long hi, int index) {}

  /** An entry as tlbr shows it. */
  record Entry(long pageMask, long hi, long lo0, long lo1) {
    long physical(long address) {
      long offset = pageBytes() - 1;
      return (lo(address) >>> 6 << 12 & ~offset) | (address & offset);
    }

    int cacheAttribute(long address) {
      return (int) lo(address) >>> 3 & 7;
    }

    private long lo(long address) {
      return (address & pageBytes()) == 0 ? lo0 : lo1;
    }

    private long pageBytes() {
      return (pageMask + PAIR_BYTES) / 2;
    }
  }

  Tlb(SystemRegisters system) {
    this.system = system;
    pagePairBits = system.core.pagePairBits();
    entries = new Entry[system.core.tlbEntries()];
    // Firmware empties a TLB with distinct pages of kseg0, which is never looked up.
    Arrays.setAll(
        entries,
        i -> new Entry(0, (AddressMap.KSEG0 + (long) i * PAIR_BYTES) & pagePairBits, 0, 0));
  }

  /** The entry that maps the address and allows the access. */
  Entry lookUp(long address, Access access) {
    ExceptionCode code = access == Access.WRITE ? ExceptionCode.TLBS : ExceptionCode.TLBL;
    int index = find(address);
    if (index < 0) {
      throw Fault.refill(address, code);
    }
    long lo = entries[index].lo(address);
    if ((lo & VALID) == 0) {
      throw Fault.at(address, code);
    }
    if (access == Access.WRITE && (lo & DIRTY) == 0) {
      throw Fault.at(address, ExceptionCode.MOD);
    }
    return entries[index];
  }

  void probe() {
    int index = find(system.get(Cp0.ENTRY_HI));
    system.set(Cp0.INDEX, index < 0 ? system.get(Cp0.INDEX) | PROBE_FAILED : index);
  }

  void read() {
    Entry entry = entries[indexIn(Cp0.INDEX)];
    system.set(Cp0.PAGE_MASK, entry.pageMask());
    system.set(Cp0.ENTRY_HI, entry.hi());
    system.set(Cp0.ENTRY_LO0, entry.lo0());
    system.set(Cp0.ENTRY_LO1, entry.lo1());
  }

  /** Writes the entry that a register names: Index or Random. */
  void write(int register) {
    long pageMask = system.get(Cp0.PAGE_MASK);
    long lo0 = system.get(Cp0.ENTRY_LO0);
    long lo1 = system.get(Cp0.ENTRY_LO1);
    // An entry has one G bit, which is set only if both halves ask for it.
    long kept = ~GLOBAL | (lo0 & lo1);
    entries[indexIn(register)] =
        new Entry(pageMask, system.get(Cp0.ENTRY_HI) & ~pageMask, lo0 & kept, lo1 & kept);
    Arrays.fill(recent, null);
  }

  private int indexIn(int register) {
    return ((int) system.get(register) & Integer.MAX_VALUE) % entries.length;
  }

  private int find(long address) {
    long asid = system.get(Cp0.ENTRY_HI) & Cp0.ENTRY_HI_ASID;
    long hi = (address & pagePairBits) | asid;
    // Code and data often lie a round number apart, so the high bits choose the slot too.
    int slot = (int) (address >>> 13 ^ address >>> 19 ^ address >>> 25) & (RECENT_SEARCHES - 1);
    Search search = recent[slot];
    if (search == null || search.hi() != hi) {
      search = new Search(hi, scan(address, asid));
      recent[slot] = search;
    }
    return search.index();
  }

  private int scan(long address, long asid) {
    for (int index = 0; index < entries.length; index++) {
      Entry entry = entries[index];
      if (((entry.hi() ^ address) & pagePairBits & ~entry.pageMask()) == 0
          && ((entry.lo0() & GLOBAL) != 0 || (entry.hi() & Cp0.ENTRY_HI_ASID) == asid)) {
        return index;
      }
    }
    return -1;
  }
}
