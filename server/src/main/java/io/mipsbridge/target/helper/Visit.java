package io.mipsbridge.target.helper;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.BoardRegisters;
import io.mipsbridge.monitor.Execution;
import io.mipsbridge.monitor.Monitor;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Stop;
import io.mipsbridge.monitor.error.BoardLostException;
import io.mipsbridge.monitor.wire.Deadline;
import io.mipsbridge.monitor.wire.Patience;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.IntConsumer;

/** Borrows the stopped program's CPU for some calls to the helper, and gives it back. */
final class Visit implements AutoCloseable {
  private static final Duration SLICE = Duration.ofMillis(50);
  // Enough for a CPU that manages a million instructions a second.
  private static final Duration PER_BYTE = Duration.ofNanos(400_000);

  private final Monitor monitor;
  private final BoardRegisters registers;
  private final HelperCode code;
  private final Residence residence;
  private final ProgramState program;
  private final OptionalInt badVaddr;
  private boolean borrowed;
  private boolean wroteMemory;

  Visit(Monitor monitor, HelperCode code, Residence residence) {
    this.monitor = monitor;
    this.registers = monitor.registers();
    this.code = code;
    this.residence = residence;
    Address pc = new Address(value(Register.PC));
    if (!pc.fits32Bits()) {
      throw HelperFailure.thisTime("the pc is a 64-bit address");
    }
    if (code.covers(pc) || code.covers(new Address(value(Register.SP)))) {
      throw HelperFailure.forGood("it overlaps the program, whose pc or stack is in it");
    }
    if (!monitor.features().algorithmics()) {
      // This refuses if a trip to the prompt would lose a register.
      monitor.memory().guardAgainstBusErrors(false);
    }
    residence.look();
    int cause = (int) value(Register.CAUSE);
    OptionalLong status = registers.read(Register.STATUS);
    if (status.isEmpty() && monitor.features().algorithmics()) {
      throw HelperFailure.thisTime("the monitor did not show Status");
    }
    program = new ProgramState(pc.low(), cause, (int) status.orElse(0));
    badVaddr = registers.badVaddrLow();
  }

  /** Returns MATCHES, DIFFERS or WANTS_INPUT. {@code progress} hears of the payload's bytes. */
  Exit call(Call call, IntConsumer progress) {
    wroteMemory |= call.operation != Call.Operation.COMPARE;
    if (!residence.looksOccupied()) {
      residence.install();
    }
    Exit exit = enter(call, progress);
    if (exit == Exit.BODY_DAMAGED && !residence.isKnown()) {
      // It was an earlier connection's, and anything may have happened since.
      residence.install();
      exit = enter(call, progress);
    }
    residence.hasRun();
    return switch (exit) {
      case MATCHES, DIFFERS, WANTS_INPUT -> exit;
      case BODY_DAMAGED -> throw HelperFailure.forGood(Residence.OVERWRITTEN);
      case REQUEST_DAMAGED ->
          throw HelperFailure.thisTime("a request to the helper arrived damaged");
      case ABANDONED ->
          throw HelperFailure.thisTime(
              "the helper took an exception in the range from " + call.start);
      case INTERRUPTS_ENABLED ->
          throw HelperFailure.thisTime("interrupts are enabled, and this monitor cannot mask them");
    };
  }

  /** The words that the last call left where its payload was. */
  IntBuffer results(int words) {
    return ByteBuffer.wrap(residence.readBack(code.at(HelperCode.Mark.PAYLOAD), 4 * words))
        .order(code.order())
        .asIntBuffer();
  }

  private Exit enter(Call call, IntConsumer progress) {
    Address gate = code.at(HelperCode.Mark.GATE);
    byte[] bytes = code.gateWith(call, program);
    int header = bytes.length - call.payload.length;
    // The trip to the prompt that this takes also clears the monitor's breakpoints.
    residence.download(gate, bytes, sent -> progress.accept(Math.max(0, sent - header)));
    boolean first = !borrowed;
    borrowed = true;
    registers.write(Register.PC, gate.value());
    if (first) {
      program.quieten(registers);
    }
    Address stop = run(call.length);
    if (code.isWorking(stop)) {
      registers.write(Register.PC, code.at(HelperCode.Mark.ABANDON).value());
      stop = run(0);
    }
    if (code.hasNotBegun(stop)) {
      throw HelperFailure.forGood("the helper took an exception as it started; check registers=");
    }
    Address end = stop;
    return code.exitAt(end).orElseThrow(() -> lost("stopped at " + end));
  }

  private Address run(int bytes) {
    Execution execution = monitor.execution();
    execution.startRunning(0);
    Deadline deadline =
        Deadline.in(
            Patience.DEFAULT
                .timeout()
                .plus(monitor.wires().patience().timeout())
                .plus(PER_BYTE.multipliedBy(bytes)));
    Optional<Stop> stop;
    do {
      stop = execution.poll(SLICE);
    } while (stop.isEmpty() && !deadline.passed());
    if (!(stop.orElseThrow(() -> lost("has not come back")) instanceof Stop.Stopped stopped)) {
      throw lost("ended at the monitor's prompt");
    }
    return new Address(
        stopped.frame().map(frame -> (long) frame.pc()).orElseGet(() -> value(Register.PC)));
  }

  private BoardLostException lost(String what) {
    borrowed = false;
    return new BoardLostException(
        "The helper in scratch RAM at %s %s, so the program's registers cannot be trusted. Reset the board, and check scratch=."
            .formatted(code.base(), what));
  }

  private long value(Register register) {
    return registers.read(register).orElseThrow();
  }

  @Override
  public void close() {
    if (!borrowed) {
      return;
    }
    program.restore(registers);
    if (wroteMemory) {
      // A monitor flushes its caches after a download, and knows how to on its own CPU.
      residence.download(code.base(), Arrays.copyOf(code.installation(), 4), sent -> {});
    }
    // The monitor saves BadVAddr at every stop, but never gives it back to the CPU.
    if (badVaddr.isPresent() && !registers.badVaddrLow().equals(badVaddr)) {
      registers.write(Register.BAD_VADDR, badVaddr.getAsInt());
    }
  }
}
