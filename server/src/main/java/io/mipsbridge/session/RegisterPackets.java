package io.mipsbridge.session;

import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.monitor.Features;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.target.Numbers;
import io.mipsbridge.target.Target;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reading and writing registers. */
final class RegisterPackets {
  private RegisterPackets() {}

  static CompletableFuture<Optional<String>> readMany(Session session, Arguments arguments) {
    Negotiation negotiation = session.negotiation();
    // LLDB would take r0 for the whole set when it saves them.
    if (negotiation.isLldb()) {
      return Handler.reply(Handler.UNSUPPORTED);
    }
    int count =
        negotiation
            .gPacket()
            .next(session.inferiors().current().lease().settings().get(BoardKeys.SHORT_G_PACKET));
    if (negotiation.gPacket().isTimeToAdvise()) {
      session
          .console()
          .notice(
              "gdb has not shown that it can reach single registers, so each stop reads them all. Unless its p and P packets are off, `monitor set g-packet short` saves that.");
    }
    return session.read(
        target -> {
          if (count > 1) {
            target.registers().expectAll();
          }
          return IntStream.range(0, count)
              .mapToObj(number -> showAmongMany(target, number))
              .collect(Collectors.joining());
        });
  }

  // One register that is refused must not take the others with it.
  private static String showAmongMany(Target target, int number) {
    return number < GdbRegisters.COUNT
            && target.registers().readIfShown(GdbRegisters.byNumber(number)).isPresent()
        ? show(target, number)
        : GdbRegisters.unavailable(target);
  }

  static CompletableFuture<Optional<String>> readOne(Session session, Arguments arguments) {
    int number = arguments.hexUpTo(Integer.MAX_VALUE);
    // LLDB would show `xx` as 0xcc.
    boolean lldb = session.negotiation().isLldb();
    boolean padding =
        number >= GdbRegisters.COUNT && number < session.negotiation().gPacket().whole();
    return session.read(
        target -> {
          String value = padding ? GdbRegisters.unavailable(target) : show(target, number);
          return lldb && value.startsWith("x") ? "E01" : value;
        });
  }

  /** As a packet carries it to the client. */
  static String show(Target target, int number) {
    if (number == GdbRegisters.PC) {
      target.pcIsShown();
    }
    return GdbRegisters.hex(target, number);
  }

  static CompletableFuture<Optional<String>> writeOne(Session session, Arguments arguments) {
    Register register = GdbRegisters.byNumber(arguments.hex());
    long value = parse(arguments.expect("=").until(';'), session);
    return write(session, target -> Map.of(register, value));
  }

  static CompletableFuture<Optional<String>> writeMany(Session session, Arguments arguments) {
    String digits = arguments.until(';');
    int bits = session.inferiors().current().features().registerBits();
    int width = bits / 4;
    if (digits.isEmpty() || digits.length() % width != 0) {
      throw Arguments.malformed("whole registers");
    }
    Map<Register, Long> values = new LinkedHashMap<>();
    boolean padded = digits.length() == width * session.negotiation().gPacket().whole();
    for (int at = 0; at < (padded ? width * GdbRegisters.COUNT : digits.length()); at += width) {
      Register register = GdbRegisters.byNumber(at / width);
      String value = digits.substring(at, at + width);
      if (!value.equals("x".repeat(width))) {
        values.put(register, parse(value, session));
      }
    }
    // Only the changes, since registers overlap. For one that it was not shown, gdb sends 0.
    return write(
        session,
        target -> {
          values
              .entrySet()
              .removeIf(
                  entry ->
                      (target.registers().readIfShown(entry.getKey()).orElse(0) ^ entry.getValue())
                              << (Long.SIZE - bits)
                          == 0);
          return values;
        });
  }

  private static CompletableFuture<Optional<String>> write(
      Session session, Function<Target, Map<Register, Long>> changes) {
    Inferior inferior = session.inferiors().current();
    inferior.registersChanged();
    return inferior
        .call(Inferior.doing(target -> changes.apply(target).forEach(target::writeRegister)))
        .thenApply(Optional::of);
  }

  private static long parse(String digits, Session session) {
    Features features = session.inferiors().current().features();
    if (digits.length() * 4 != features.registerBits()) {
      throw Arguments.malformed("a value of " + features.registerBits() + " bits");
    }
    return Numbers.signed(Arguments.parseHex(digits), features.byteOrder());
  }
}
