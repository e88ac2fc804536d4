package io.mipsbridge.lab;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.target.ElfProgram;
import io.mipsbridge.target.Needs;
import io.mipsbridge.target.Numbers;
import io.mipsbridge.target.ProgramFile;
import io.mipsbridge.target.Span;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Whether a program can run on a board, judged without touching the board. */
public final class Fit {
  private static final int BOOT_ROM = 0x1fc0_0000;

  private Fit() {}

  /** Why it cannot, as far as the board's keys and its last connection tell. */
  public static Optional<String> problem(ElfProgram program, Board board) {
    return problem(new ProgramFile(program.name(), program.image(), Optional.of(program)), board);
  }

  /** The same for a file of any format. What neither side states rules nothing out. */
  public static Optional<String> problem(ProgramFile program, Board board) {
    return program
        .elf()
        .flatMap(elf -> cpuProblem(elf, board))
        .or(() -> memoryProblem(program, board.spec()));
  }

  /** Whether only asking the board can tell if its registers are wide enough. */
  public static boolean isInDoubt(ProgramFile program, Board board) {
    return program.elf().filter(ElfProgram::needs64Bits).isPresent()
        && registerBits(board).isEmpty();
  }

  private static Optional<Integer> registerBits(Board board) {
    return board
        .spec()
        .find(BoardKeys.REGISTERS)
        .or(() -> board.lastSeen().map(Features::registerBits));
  }

  private static Optional<String> cpuProblem(ElfProgram program, Board board) {
    BoardSpec spec = board.spec();
    Optional<ByteOrder> order =
        spec.find(BoardKeys.ENDIAN).or(() -> board.lastSeen().map(Features::byteOrder));
    if (order.isPresent() && !order.get().equals(program.byteOrder())) {
      return Optional.of(
          "%s is %s-endian and board %s is %s-endian"
              .formatted(
                  program.name(),
                  Numbers.word(program.byteOrder()),
                  spec.name(),
                  Numbers.word(order.get())));
    }
    Needs needs = program.needs();
    // Also on a 64-bit CPU: a monitor that shows 32 bits may keep no more across a stop.
    if (program.needs64Bits() && registerBits(board).equals(Optional.of(32))) {
      return Optional.of(
          "%s needs 64-bit registers and board %s has 32-bit ones (it is %s code)"
              .formatted(program.name(), spec.name(), needs.describe()));
    }
    if (needs.physicalKuseg() && !spec.get(BoardKeys.KUSEG_IS_PHYSICAL)) {
      return Optional.of(
          ("%s is linked to run at 0x%08x, outside the address range that a monitor starts programs in;"
                  + " link it in kseg0, or give board %s kuseg=physical if its CPU does not map low addresses")
              .formatted(program.name(), program.image().entry().physical(), spec.name()));
    }
    return spec.find(BoardKeys.ISA)
        .filter(isa -> !isa.includes(needs.isa()) || (program.needs64Bits() && !isa.is64Bit()))
        .map(
            isa ->
                "%s is %s code and board %s has isa=%s"
                    .formatted(program.name(), needs.describe(), spec.name(), isa.id()));
  }

  private static Optional<String> memoryProblem(ProgramFile program, BoardSpec spec) {
    Stream<Optional<String>> loaded =
        program.image().pieces().stream()
            .map(piece -> rangeProblem(piece.address(), piece.bytes().length, spec));
    Stream<Optional<String>> occupied =
        program.image().occupied().stream()
            .map(span -> rangeProblem(span.start(), span.size(), spec));
    return Stream.concat(loaded, occupied)
        .flatMap(Optional::stream)
        .findFirst()
        .map(where -> program.name() + " has a section at " + where);
  }

  private static Optional<String> rangeProblem(Address start, int size, BoardSpec spec) {
    if (!start.isUnmapped() || size > BOOT_ROM - start.physical()) {
      return Optional.of(
          start + ", outside the address range that a monitor loads (RAM in kseg0 or kseg1)");
    }
    if (start.isMonitorsOwn()) {
      return Optional.of(
          start + ", in the address range of the monitor's own memory (below 0x80020000)");
    }
    Span span = new Span(start, size);
    boolean notRam =
        Stream.concat(spec.all(BoardKeys.ROM).stream(), spec.all(BoardKeys.IO).stream())
            .anyMatch(span::overlaps);
    return notRam || !inDeclaredRam(span, spec.all(BoardKeys.RAM))
        ? Optional.of(start + ", outside the address range of board " + spec.name() + "'s RAM")
        : Optional.empty();
  }

  private static boolean inDeclaredRam(Span span, List<Span> ram) {
    int covered = span.physicalStart();
    for (Span bank : ram.stream().sorted(Comparator.comparingInt(Span::physicalStart)).toList()) {
      covered = bank.containsPhysical(covered) ? bank.physicalEnd() : covered;
    }
    return ram.isEmpty() || covered >= span.physicalEnd();
  }
}
