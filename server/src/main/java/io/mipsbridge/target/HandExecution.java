package io.mipsbridge.target;

import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.target.mips.Arithmetic;
import io.mipsbridge.target.mips.DataAccess;
import io.mipsbridge.target.mips.Instruction;
import java.nio.ByteOrder;
import java.util.Optional;

/**
 * Carries out a simple instruction in the CPU's stead: in ROM, where the monitor cannot step; where
 * it would meet the monitor's breakpoint; and where a step would let another task in.
 */
final class HandExecution {
  private HandExecution() {}

  /** False, with nothing done, for any other instruction. */
  static boolean arithmetic(Instruction instruction, TargetRegisters registers) {
    Optional<Arithmetic> result = Arithmetic.of(instruction, registers);
    result
        .filter(done -> !done.destination().equals(Register.ZERO))
        .ifPresent(done -> registers.write(done.destination(), done.value()));
    return result.isPresent();
  }

  /** False, with nothing done, for any other instruction and for one that would fault. */
  static boolean loadOrStore(
      Instruction instruction, TargetRegisters registers, TargetMemory memory, Features features) {
    ByteOrder order = features.byteOrder();
    Optional<Register> operand = DataAccess.plainOperand(instruction);
    Optional<DataAccess> found =
        operand
            .flatMap(any -> DataAccess.of(instruction, registers, order))
            .filter(
                access ->
                    access.address().isAligned(access.size())
                        && access.size() * 8 <= features.registerBits());
    if (operand.isEmpty() || found.isEmpty()) {
      return false;
    }
    DataAccess access = found.get();
    if (access.store()) {
      memory.write(
          access.address(), Numbers.toBytes(registers.value(operand.get()), access.size(), order));
    } else {
      byte[] data = memory.readFully(access.address(), access.size());
      if (!operand.get().equals(Register.ZERO)) {
        registers.write(
            operand.get(),
            DataAccess.isUnsigned(instruction)
                ? Numbers.unsigned(data, order)
                : Numbers.signed(data, order));
      }
    }
    return true;
  }
}
