package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.terminal.Words;

/** A number at the prompt: sums and products of numbers, {@code @register} and {@code ^address}. */
final class Expression {
  private final Machine machine;
  private final int radix;

  Expression(Machine machine, Variables variables) {
    this.machine = machine;
    this.radix = variables.is("inbase", "16") ? 16 : variables.is("inbase", "8") ? 8 : 10;
  }

  long evaluate(String text) {
    int operator = Math.max(text.lastIndexOf('+'), text.lastIndexOf('-'));
    if (operator < 0) {
      operator = text.lastIndexOf('*');
    }
    if (operator < 0) {
      return term(text);
    }
    long left = evaluate(text.substring(0, operator));
    long right = evaluate(text.substring(operator + 1));
    return switch (text.charAt(operator)) {
      case '+' -> left + right;
      case '-' -> left - right;
      default -> left * right;
    };
  }

  private long term(String text) {
    if (text.startsWith("^")) {
      return machine.memory().word((int) term(text.substring(1)));
    }
    if (text.startsWith("@") || text.equals(".")) {
      String name = text.equals(".") ? "epc" : text.substring(1);
      return RegisterTable.matching(name).stream()
          .mapToLong(register -> machine.registers().get(register.slot()))
          .findFirst()
          .orElseThrow(() -> CommandFailure.usage(name + ": bad register name"));
    }
    if (text.matches("0t\\d+")) {
      return Words.number(text.substring(2), 10).orElseThrow();
    }
    if (text.matches("\\d.*")) {
      return Words.number(text, radix)
          .orElseThrow(() -> CommandFailure.usage(text + ": bad base " + radix + " value"));
    }
    if (text.matches("\\p{XDigit}+")) {
      return Words.number(text, 16).orElseThrow();
    }
    throw CommandFailure.usage(text + ": bad symbol name");
  }
}
