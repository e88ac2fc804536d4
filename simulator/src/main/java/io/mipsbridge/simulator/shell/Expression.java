package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.program.Machine;
import io.mipsbridge.simulator.terminal.Words;

/** A number at the prompt: arithmetic on numbers, {@code @register} and {@code ^address}. */
final class Expression {
  private final Machine machine;
  private final int radix;

  Expression(Machine machine, Variables variables) {
    this.machine = machine;
    this.radix = variables.is("inbase", "16") ? 16 : variables.is("inbase", "8") ? 8 : 10;
  }

  long evaluate(String text) {
    int operator = lastOutsideBrackets(text, "+-");
    if (operator < 0) {
      operator = lastOutsideBrackets(text, "*/");
    }
    if (operator < 0) {
      return term(text);
    }
    long left = evaluate(text.substring(0, operator));
    long right = evaluate(text.substring(operator + 1));
    return switch (text.charAt(operator)) {
      case '+' -> left + right;
      case '-' -> left - right;
      case '*' -> left * right;
      default -> quotient(left, right);
    };
  }

  private static long quotient(long left, long right) {
    if (right == 0) {
      throw CommandFailure.usage("divide by zero");
    }
    return Long.divideUnsigned(left, right);
  }

  /** The first character is no operator: there is no unary minus. */
  private static int lastOutsideBrackets(String text, String operators) {
    int depth = 0;
    for (int i = text.length() - 1; i > 0; i--) {
      char character = text.charAt(i);
      if (character == ')') {
        depth++;
      } else if (character == '(') {
        depth--;
      } else if (depth == 0 && operators.indexOf(character) >= 0) {
        return i;
      }
    }
    return -1;
  }

  private long term(String text) {
    if (text.startsWith("(") && text.endsWith(")")) {
      return evaluate(text.substring(1, text.length() - 1));
    }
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
