package io.mipsbridge.session;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.target.Numbers;
import io.mipsbridge.target.Target;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Reading and writing registers. */
final class RegisterPackets {
  private RegisterPackets() {}

  // All of them would cost 70 requests. Given r0 alone, gdb asks for just those that it needs.
  static CompletableFuture<Optional<String>> readFirst(Session session, Arguments arguments) {
    return read(session, 0);
  }

  static CompletableFuture<Optional<String>> readOne(Session session, Arguments arguments) {
    return read(session, arguments.hexUpTo(Integer.MAX_VALUE));
  }

  // An error would end `info threads` at a board that could not be halted.
  private static CompletableFuture<Optional<String>> read(Session session, int number) {
    Inferior inferior = session.inferiors().current();
    return inferior.isRunning()
        ? Handler.reply(GdbRegisters.unavailable(inferior.features()))
        : session.ask(target -> GdbRegisters.hex(target, number));
  }

  static CompletableFuture<Optional<String>> writeOne(Session session, Arguments arguments) {
    Register register = GdbRegisters.byNumber(arguments.hex());
    byte[] value = Arguments.parseHex(arguments.expect("=").until(';'));
    Inferior inferior = session.inferiors().current();
    inferior.registersChanged();
    return session
        .tell(target -> write(target, register, value))
        .thenApply(
            reply -> {
              if (register.equals(Register.PC)) {
                session
                    .programs()
                    .setPc(
                        new Address(Numbers.signed(value, inferior.features().byteOrder())),
                        inferior.lease().board());
              }
              return reply;
            });
  }

  static CompletableFuture<Optional<String>> writeMany(Session session, Arguments arguments) {
    String digits = arguments.until(';');
    session.inferiors().current().registersChanged();
    return session.tell(
        target -> {
          int width = target.features().registerBits() / 4;
          if (digits.isEmpty() || digits.length() % width != 0) {
            throw Arguments.malformed("whole registers");
          }
          Map<Register, byte[]> values = new LinkedHashMap<>();
          for (int at = 0; at < digits.length(); at += width) {
            String value = digits.substring(at, at + width);
            if (!value.equals("x".repeat(width))) {
              values.put(GdbRegisters.byNumber(at / width), Arguments.parseHex(value));
            }
          }
          values.forEach((register, value) -> write(target, register, value));
        });
  }

  private static void write(Target target, Register register, byte[] value) {
    if (value.length * 8 != target.features().registerBits()) {
      throw Arguments.malformed("a value of " + target.features().registerBits() + " bits");
    }
    target.writeRegister(register, Numbers.signed(value, target.features().byteOrder()));
  }
}
