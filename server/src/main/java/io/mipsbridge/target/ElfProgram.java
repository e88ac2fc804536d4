package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.error.RefusedException;
import io.mipsbridge.target.ElfLayout.Kind;
import io.mipsbridge.target.ElfLayout.Part;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import net.fornwall.jelf.ElfFile;

/**
 * What the bridge needs from a MIPS executable.
 *
 * @param sections all the memory that it occupies, with or without contents
 */
public record ElfProgram(
    String name,
    ByteOrder byteOrder,
    boolean needs64Bits,
    List<Span> sections,
    List<Image.Piece> readOnlySections,
    Image image,
    Needs needs) {
  public static final int LARGEST = 64 << 20;
  private static final byte[] MAGIC = {0x7f, 'E', 'L', 'F'};
  private static final int MACHINE_MIPS = 8;
  private static final int RELOCATABLE = 1;
  private static final int EXECUTABLE = 2;
  private static final int SHARED = 3;
  // Offsets in the file's header.
  private static final int CLASS = 4;
  private static final int DATA = 5;
  private static final int ENTRY = 24;
  private static final int SECTION_COUNT_32 = 48;
  private static final int SECTION_COUNT_64 = 60;

  public ElfProgram(
      String name,
      ByteOrder byteOrder,
      boolean needs64Bits,
      List<Span> sections,
      List<Image.Piece> readOnlySections,
      Image image) {
    this(
        name,
        byteOrder,
        needs64Bits,
        sections,
        readOnlySections,
        image,
        Needs.ofWidth(needs64Bits));
  }

  public static ElfProgram read(Path file) {
    return parse(file.toString(), contentsOf(file));
  }

  /** Of a program file in any format. */
  public static byte[] contentsOf(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > LARGEST) {
        throw new RefusedException(file + " is missing, or is no file of at most 64 MiB");
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new RefusedException(file + " cannot be read (" + e.getClass().getSimpleName() + ")");
    }
  }

  static boolean recognises(byte[] file) {
    return Arrays.equals(Arrays.copyOf(file, MAGIC.length), MAGIC);
  }

  public static ElfProgram parse(String name, byte[] bytes) {
    try {
      int count = bytes[CLASS] == ElfFile.CLASS_32 ? SECTION_COUNT_32 : SECTION_COUNT_64;
      boolean hasSections = (bytes[count] | bytes[count + 1]) != 0;
      // The library wants a count of sections, but reads none until it is asked to.
      ElfFile elf =
          ElfFile.from(hasSections ? bytes : copyOf(bytes).putShort(count, (short) 1).array());
      if (elf.e_machine != MACHINE_MIPS) {
        throw new RefusedException(
            name + " is not a MIPS program (its ELF machine is " + elf.e_machine + ")");
      }
      ElfLayout layout = new ElfLayout(elf, hasSections, bytes);
      if (elf.e_type != EXECUTABLE || layout.isDynamicallyLinked()) {
        throw new RefusedException(name + " is " + whatElse(elf.e_type));
      }
      return of(name, elf, layout, bytes);
    } catch (RefusedException e) {
      throw e;
    } catch (RuntimeException e) {
      // The library reports a damaged file by whatever exception the damage leads to.
      throw new RefusedException(name + " is not an ELF file, or is damaged");
    }
  }

  private static String whatElse(int type) {
    String notFixed = "not an executable linked at a fixed address";
    return switch (type) {
      case RELOCATABLE -> "a relocatable object, " + notFixed;
      case EXECUTABLE ->
          "dynamically linked, and a monitor has no dynamic linker; link it with -static";
      case SHARED ->
          "a shared library or position-independent, "
              + notFixed
              + "; link it with -static -no-pie";
      default -> notFixed;
    };
  }

  static byte[] withEntry(String name, byte[] file, Address entry) {
    var unused = parse(name, file);
    return (file[CLASS] == ElfFile.CLASS_32
            ? copyOf(file).putInt(ENTRY, entry.low())
            : copyOf(file).putLong(ENTRY, entry.value()))
        .array();
  }

  private static ByteBuffer copyOf(byte[] file) {
    return ByteBuffer.wrap(file.clone()).order(orderOf(file));
  }

  private static ByteOrder orderOf(byte[] file) {
    return file[DATA] == ElfFile.DATA_LSB ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  private static ElfProgram of(String name, ElfFile elf, ElfLayout layout, byte[] file) {
    List<Part> parts = layout.parts();
    Address entry = new Address(elf.e_entry);
    boolean linkedLow =
        Image.isLow(entry)
            && parts.stream()
                .anyMatch(part -> part.runsAt(entry) && part.run().equals(part.load()));
    List<Span> all = new ArrayList<>();
    List<Span> zeroed = new ArrayList<>();
    List<Image.Piece> readOnly = new ArrayList<>();
    List<Image.Piece> pieces = new ArrayList<>();
    List<Image.Piece> code = new ArrayList<>();
    long loaded = 0;
    for (Part part : parts) {
      Address start = runAddress(part.run(), linkedLow);
      if (start.isUnmapped()) {
        all.add(new Span(start, part.size()));
        if (part.kind() == Kind.ZEROS) {
          append(zeroed, new Span(start, part.size()));
        }
      }
      if (part.kind().isLoaded()) {
        int offset =
            Objects.checkFromIndexSize(Math.toIntExact(part.offset()), part.size(), file.length);
        // Sections that share their bytes could otherwise make a small file take any memory.
        loaded = Objects.checkIndex(loaded + part.size(), file.length + 1L);
        byte[] contents = Arrays.copyOfRange(file, offset, offset + part.size());
        Address loadAddress = Image.throughKseg0(part.load());
        pieces.add(new Image.Piece(loadAddress, contents));
        if (part.kind().isCode()) {
          code.add(new Image.Piece(start, contents));
        }
        // A section that the program copies into place, such as an overlay, comes and goes.
        if (start.isUnmapped()
            && (part.kind() == Kind.CODE || part.kind() == Kind.CONSTANTS)
            && loadAddress.canonical().equals(start.canonical())) {
          readOnly.add(new Image.Piece(start, contents));
        }
      }
    }
    if (pieces.isEmpty()) {
      throw new RefusedException(name + " has no sections to load");
    }
    Needs needs = ElfAbi.needs(name, elf, linkedLow);
    boolean wide = needs.abi().needs64Bits();
    return new ElfProgram(
        name,
        orderOf(file),
        wide,
        all,
        readOnly,
        new Image(
            pieces,
            startOf(entry, parts, linkedLow),
            layout.symbol("_exit").map(exit -> runAddress(exit, linkedLow)),
            all,
            code,
            Optional.of(
                ElfAbi.fpuMode(elf, layout, ByteBuffer.wrap(file).order(orderOf(file)), wide)),
            zeroed),
        needs);
  }

  // .sbss and .bss are cleared as one if they touch.
  private static void append(List<Span> spans, Span next) {
    Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
    if (last != null && last.start().plus(last.size()).equals(next.start())) {
      spans.set(spans.size() - 1, new Span(last.start(), last.size() + next.size()));
    } else {
      spans.add(next);
    }
  }

  // A low address at which a program runs is otherwise one that it maps for itself.
  private static Address runAddress(Address address, boolean linkedLow) {
    return Image.isLow(address) && !linkedLow ? address : Image.throughKseg0(address);
  }

  /** A physical entry point stands for the address at which the code that is loaded there runs. */
  private static Address startOf(Address entry, List<Part> parts, boolean linkedLow) {
    if (!Image.isLow(entry) || parts.stream().anyMatch(part -> part.runsAt(entry))) {
      return runAddress(entry, linkedLow);
    }
    Address cached = Image.throughKseg0(entry);
    Address uncached = cached.plus(Address.SEGMENT);
    return parts.stream().anyMatch(part -> part.run().isKseg1() && part.runsAt(uncached))
        ? uncached
        : cached;
  }
}
