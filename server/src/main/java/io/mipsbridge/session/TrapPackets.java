package io.mipsbridge.session;

import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Trap;
import io.mipsbridge.rsp.RspServer;
import io.mipsbridge.session.agent.Bytecode;
import io.mipsbridge.session.agent.Machine;
import io.mipsbridge.target.Condition;
import io.mipsbridge.target.Numbers;
import io.mipsbridge.target.TargetMemory;
import io.mipsbridge.target.TargetRegisters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;

/** Setting and removing breakpoints and watchpoints. */
final class TrapPackets {
  private static final List<Trap.Kind> KINDS =
      List.of(
          Trap.Kind.BREAKPOINT,
          Trap.Kind.HARDWARE_BREAKPOINT,
          Trap.Kind.WRITE,
          Trap.Kind.READ,
          Trap.Kind.ACCESS);
  private static final int LONGEST_WATCH = Address.SEGMENT;
  private static final int MOST_CONDITIONS = 64;

  private TrapPackets() {}

  static CompletableFuture<Optional<String>> insert(Session session, Arguments arguments) {
    Optional<Trap> trap = trap(session, arguments);
    if (trap.isEmpty()) {
      return Handler.reply(Handler.UNSUPPORTED);
    }
    Inferior inferior = session.inferiors().current();
    String text = arguments.rest();
    Condition condition = anyOf(conditions(new Arguments(text)), inferior.features());
    return inferior
        .insert(new InferiorTraps.Request(trap.get(), condition, text))
        .thenApply(done -> Optional.of(Handler.OK));
  }

  static CompletableFuture<Optional<String>> remove(Session session, Arguments arguments) {
    Optional<Trap> trap = trap(session, arguments);
    trap.ifPresent(session.inferiors().current()::remove);
    return Handler.reply(trap.isPresent() ? Handler.OK : Handler.UNSUPPORTED);
  }

  private static Optional<Trap> trap(Session session, Arguments arguments) {
    int type = arguments.hexUpTo(Integer.MAX_VALUE);
    if (type >= KINDS.size() || !session.negotiation().allows("Z" + type)) {
      return Optional.empty();
    }
    Address address = new Address(arguments.expect(",").hex());
    int length = arguments.expect(",").hexUpTo(LONGEST_WATCH);
    if (length == 0) {
      throw Arguments.malformed("a length above 0");
    }
    boolean mask = session.inferiors().current().lease().settings().get(BoardKeys.MASK_ADDRESS);
    return Optional.of(new Trap(KINDS.get(type), mask ? address.masked() : address, length));
  }

  private static List<Bytecode> conditions(Arguments arguments) {
    List<Bytecode> conditions = new ArrayList<>();
    while (arguments.take(";X") || arguments.take("X")) {
      if (conditions.size() == MOST_CONDITIONS) {
        throw Arguments.malformed("at most " + MOST_CONDITIONS + " conditions");
      }
      int size = arguments.hexUpTo(RspServer.MAX_PACKET);
      conditions.add(new Bytecode(arguments.expect(",").hexBytes(size)));
    }
    return conditions;
  }

  private static Condition anyOf(List<Bytecode> conditions, Features features) {
    if (conditions.isEmpty()) {
      return Condition.ALWAYS;
    }
    return (registers, memory) ->
        conditions.stream()
            .anyMatch(code -> code.evaluate(new Program(registers, memory, features)) != 0);
  }

  private record Program(TargetRegisters registers, TargetMemory bytes, Features features)
      implements Machine {
    @Override
    public long register(int number) {
      long value = registers.value(GdbRegisters.byNumber(number));
      return features.registerBits() == 32 ? (int) value : value;
    }

    @Override
    public OptionalInt lowHalf(int number) {
      return registers.onlyLowHalf(GdbRegisters.byNumber(number));
    }

    @Override
    public long memory(long address, int size) {
      return Numbers.unsigned(bytes.readFully(bytes.address(address), size), features.byteOrder());
    }

    @Override
    public int addressBits() {
      return bytes.masksAddresses() ? Integer.SIZE : Long.SIZE;
    }
  }
}
