package io.mipsbridge.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A recording of real firmware: what the host sent, and what the board had said by then. */
record Capture(List<Exchange> exchanges) {
  private static final Pattern ESCAPE = Pattern.compile("\\\\(x..|.)");

  /** Bytes from the host, and all that the board said before the host's next. */
  record Exchange(String sent, String answer) {}

  static Capture load(String name) throws IOException {
    List<Exchange> exchanges = new ArrayList<>();
    try (InputStream in = Capture.class.getResourceAsStream("/captures/" + name)) {
      for (String line : new String(in.readAllBytes(), ISO_8859_1).lines().toList()) {
        if (line.startsWith("> ")) {
          exchanges.add(new Exchange(unescape(line), ""));
        } else if (line.startsWith("< ")) {
          Exchange last = exchanges.remove(exchanges.size() - 1);
          exchanges.add(new Exchange(last.sent(), last.answer() + unescape(line)));
        }
      }
    }
    return new Capture(exchanges);
  }

  private static String unescape(String line) {
    return ESCAPE
        .matcher(line.substring(2))
        .replaceAll(escape -> Matcher.quoteReplacement(character(escape.group(1))));
  }

  private static String character(String escape) {
    return switch (escape.charAt(0)) {
      case 'r' -> "\r";
      case 'n' -> "\n";
      case 'x' -> Character.toString(Integer.parseInt(escape.substring(1), 16));
      default -> escape;
    };
  }
}
