package io.mipsbridge.simulator.shell;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A command's words, parted as getopt parts them. */
record Options(Map<Character, String> flags, List<String> operands) {
  /** In the specification, a colon follows each letter that takes a value. */
  static Options parse(List<String> words, String specification) {
    Map<Character, String> flags = new HashMap<>();
    Deque<String> rest = new ArrayDeque<>(words);
    while (!rest.isEmpty() && rest.element().matches("-.+")) {
      String word = rest.remove();
      if (word.equals("--")) {
        break;
      }
      for (int i = 1; i < word.length(); i++) {
        char letter = word.charAt(i);
        if (letter == ':' || specification.indexOf(letter) < 0) {
          throw CommandFailure.misuse("illegal option -- " + letter);
        }
        if (specification.contains(letter + ":")) {
          flags.put(letter, value(letter, word.substring(i + 1), rest));
          break;
        }
        flags.put(letter, "");
      }
    }
    return new Options(flags, List.copyOf(rest));
  }

  private static String value(char letter, String attached, Deque<String> rest) {
    if (attached.isEmpty() && rest.isEmpty()) {
      throw CommandFailure.misuse("option requires an argument -- " + letter);
    }
    return attached.isEmpty() ? rest.remove() : attached;
  }

  boolean has(char letter) {
    return flags.containsKey(letter);
  }

  Optional<String> value(char letter) {
    return Optional.ofNullable(flags.get(letter));
  }

  String operand(int index) {
    if (index >= operands.size()) {
      throw CommandFailure.usage("");
    }
    return operands.get(index);
  }
}
