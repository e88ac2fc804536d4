package io.mipsbridge.target;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.BoardRegisters;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.target.mips.FpuMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Gives a new program what the monitor would: its own exception vectors and Status, in place of the
 * last program's. Then it sets Status.FR to suit the program.
 */
final class ProgramStart {
  // BEV, and the R4000's privilege levels and ERL.
  private static final long PROGRAMS_MODES = 1 << 22 | 0x1c;
  private static final Address VECTORS = new Address(0x8000_0000L);
  private static final int VECTORS_SIZE = 0x200;

  private final Monitor monitor;
  private final TargetRegisters registers;
  private final BlockAccess blocks;
  private final boolean matchFpuMode;
  private final TargetListener listener;

  ProgramStart(
      Monitor monitor,
      TargetRegisters registers,
      BlockAccess blocks,
      boolean matchFpuMode,
      TargetListener listener) {
    this.monitor = monitor;
    this.registers = registers;
    this.blocks = blocks;
    this.matchFpuMode = matchFpuMode;
    this.listener = listener;
  }

  /** {@code pieces} have been loaded, and may include vectors of the new program's own. */
  void endLastProgram(List<Image.Piece> pieces) {
    warnOfLastProgramsInterrupts();
    if (mayHaveLeftStatus()) {
      Map<Register, Long> kept = new LinkedHashMap<>();
      BoardRegisters.RESET_AT_THE_PROMPT.stream()
          .filter(register -> !register.equals(Register.FCSR))
          .forEach(register -> kept.put(register, registers.value(register)));
      monitor.freshStart(List.of());
      registers.forget(register -> true);
      kept.forEach(registers::write);
    } else {
      monitor.vectors().giveBack();
    }
    pieces.stream()
        .filter(ProgramStart::holdsVectors)
        .forEach(piece -> blocks.write(piece.address(), piece.bytes()));
  }

  static boolean holdsVectors(Image.Piece piece) {
    return piece.address().overlaps(piece.bytes().length, VECTORS, VECTORS_SIZE);
  }

  void warnOfLastProgramsInterrupts() {
    if (!monitor.features().algorithmics()
        && ((registers.value(Register.CAUSE) & InterruptMask.INTERRUPT_LINES) != 0
            || !monitor.vectors().areTheMonitors())) {
      listener.notice(
          "The last program may have left interrupts on, and this monitor gives no access to Status. If it has, reset the board and load again.");
    }
  }

  private boolean mayHaveLeftStatus() {
    OptionalLong status = registers.read(Register.STATUS);
    return status.isPresent()
        ? InterruptMask.allowsInterrupts(status.getAsLong())
            || (status.getAsLong() & PROGRAMS_MODES) != 0
        : !monitor.vectors().areTheMonitors();
  }

  void matchFpuMode(Image image) {
    Optional<FpuMode> mode = wantedMode(image);
    if (mode.isEmpty()) {
      return;
    }
    if (!mode.get().certain()) {
      listener.notice(
          "The load did not include the program's ABI flags, and its code fits both -mfp32 and -mfp64. Status.FR is %s; give the program as elf= to be sure."
              .formatted(mode.get().wide() ? "set" : "clear"));
    }
    if (differs(mode.get())) {
      registers.write(Register.STATUS, registers.value(Register.STATUS) ^ BoardRegisters.STATUS_FR);
    }
  }

  /** For code that may be a patch: says what a new program would miss. */
  void explainIfItMatters(Image image) {
    if (mayHaveLeftStatus() || wantedMode(image).filter(this::differs).isPresent()) {
      listener.notice(
          ("The code at %s may be a patch, as it is at no known entry point, so Status and the exception vectors"
                  + " stay as they are. If it is a new program, give it as elf=, or use `monitor reset` before `load`.")
              .formatted(image.entry()));
    }
  }

  private Optional<FpuMode> wantedMode(Image image) {
    Features features = monitor.features();
    if (!matchFpuMode || !features.algorithmics()) {
      return Optional.empty();
    }
    return image
        .fpuMode()
        .or(() -> FpuMode.ofCode(Image.words(image.code(), features.byteOrder())))
        .filter(mode -> !mode.wide() || features.registerBits() == 64);
  }

  private boolean differs(FpuMode mode) {
    return mode.wide() == ((registers.value(Register.STATUS) & BoardRegisters.STATUS_FR) == 0);
  }
}
