package io.mipsbridge.run;

import io.mipsbridge.monitor.Address;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;
import net.fornwall.jelf.ElfSymbol;
import net.fornwall.jelf.ElfSymbolTableSection;

/** Names the addresses in a program. */
final class Symbols {
  private static final long EXECUTABLE = 4;

  /** An address, told from the symbol that it lies in. */
  record Place(String symbol, long offset) {
    private static final int LONGEST_NAME = 1000;

    /** Such as {@code main+0x1c} or {@code Uart::put(char)+0x8}. */
    String readable() {
      return withOffset(Demangler.demangle(symbol));
    }

    String asLinked() {
      return withOffset(symbol);
    }

    private String withOffset(String name) {
      return Text.clip(name, LONGEST_NAME) + (offset == 0 ? "" : "+0x" + Long.toHexString(offset));
    }
  }

  private record Symbol(String name, long start, long end, boolean sized) {}

  private final List<Symbol> symbols = new ArrayList<>();

  Symbols(byte[] file) {
    try {
      ElfFile elf = ElfFile.from(file);
      ElfSymbolTableSection table = elf.getSymbolTableSection();
      for (ElfSymbol symbol : table == null ? new ElfSymbol[0] : table.symbols) {
        add(elf, symbol);
      }
    } catch (RuntimeException damagedTable) {
      // The addresses are still worth reporting without their names.
      symbols.clear();
    }
  }

  private void add(ElfFile elf, ElfSymbol symbol) {
    if (symbol.st_name == 0 || symbol.st_shndx <= 0 || symbol.st_shndx >= elf.e_shnum) {
      return;
    }
    ElfSectionHeader section = elf.getSection(symbol.st_shndx).header;
    boolean sized = symbol.st_size > 0;
    // Assembly labels have no size; outside code they are mere marks, such as the end of .bss.
    if (sized || (section.sh_flags & EXECUTABLE) != 0) {
      long start =
          normal(symbol.getType() == ElfSymbol.STT_FUNC ? symbol.st_value & ~1 : symbol.st_value);
      symbols.add(
          new Symbol(
              symbol.getName(),
              start,
              sized ? start + symbol.st_size : normal(section.sh_addr) + section.sh_size,
              sized));
    }
  }

  /** Nothing for an address that is not in the program. */
  Optional<Place> describe(long address) {
    long wanted = normal(address);
    return symbols.stream()
        .filter(symbol -> symbol.start() <= wanted && wanted < symbol.end())
        .max(Comparator.comparing(Symbol::sized).thenComparingLong(Symbol::start))
        .map(symbol -> new Place(symbol.name(), wanted - symbol.start()));
  }

  private static long normal(long address) {
    return new Address(address).canonical().value();
  }
}
