package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.program.SavedRegisters;
import io.mipsbridge.simulator.terminal.Words;
import java.util.List;
import java.util.Locale;

/** {@code r}: shows and sets the saved registers. */
public final class RegisterCommand {
  public static final Command R =
      new Command(
          "r", "[reg* [val|field val]]", "display/set register", 0, 3, RegisterCommand::run);

  private static final String READ_ONLY = "Register is readonly";

  private RegisterCommand() {}

  private static void run(Shell shell, List<String> words) {
    boolean wide = shell.variables().is("regsize", "64");
    RegisterDisplay display = new RegisterDisplay(shell, wide);
    if (words.isEmpty()) {
      display.showGeneral(true);
    } else if (words.equals(List.of("*"))) {
      display.showGeneral(false);
      display.show(RegisterTable.SPECIAL);
    } else if (words.get(0).matches("[fF].*")) {
      FloatRegisterCommand.run(shell, words);
    } else if (words.size() == 1) {
      display.show(named(words.get(0)));
    } else if (words.size() == 2) {
      long value = shell.evaluate(words.get(1));
      named(words.get(0))
          .forEach(
              register ->
                  set(shell, register, value, wide && shell.machine().registers().is64Bit()));
    } else {
      setField(shell, named(words.get(0)).get(0), words.get(1), words.get(2));
    }
  }

  private static List<Register> named(String pattern) {
    List<Register> registers = RegisterTable.matching(pattern);
    if (registers.isEmpty()) {
      throw CommandFailure.failure(
          "error: arg2 [" + pattern.toUpperCase(Locale.ROOT) + "] bad register name");
    }
    return registers;
  }

  private static void set(Shell shell, Register register, long value, boolean wide) {
    if (register.isReadOnly()) {
      shell.print(READ_ONLY + "\n");
      return;
    }
    boolean whole = wide && register.isWide();
    if (whole && value != (int) value) {
      shell.print("warning: 0x%016x is an invalid 32-bit value\n".formatted(value));
    }
    write(shell, register, register.writableBits(), whole ? value : (int) value);
  }

  private static void setField(Shell shell, Register register, String name, String text) {
    Field field =
        register.fields().stream()
            .filter(candidate -> candidate.name().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(() -> CommandFailure.usage("error: arg3: [" + name + "] bad field name"));
    if (!field.writable()) {
      throw CommandFailure.failure(READ_ONLY);
    }
    long value =
        field.names().isEmpty()
            ? Words.number(text, field.radix()).orElse(-1)
            : field.names().indexOf(text);
    if (value >>> field.bits() != 0) {
      throw CommandFailure.usage("error: arg4: [" + text + "] bad value");
    }
    write(shell, register, field.mask(), value << field.lowBit());
  }

  private static void write(Shell shell, Register register, long mask, long value) {
    SavedRegisters registers = shell.machine().registers();
    registers.set(register.slot(), (registers.get(register.slot()) & ~mask) | (value & mask));
  }
}
