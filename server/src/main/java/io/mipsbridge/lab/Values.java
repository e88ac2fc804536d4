package io.mipsbridge.lab;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.target.Span;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteOrder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parsers for the kinds of value that board keys take. Each error says what was expected. */
public final class Values {
  private static final Pattern TIME = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,6})?) ?(ms|s|m|h|)");
  private static final Pattern SIZE =
      Pattern.compile("(?i)(0x\\p{XDigit}{1,8}|\\d{1,10})(k|kib|m|mib|)");
  private static final Pattern ENDPOINT =
      Pattern.compile("(?:\\[([^\\]]+)\\]|([^:\\s]+)):(\\d{1,5})");

  /** A host and a port on it. */
  public record Endpoint(String host, int port) {
    /** One text for all its spellings. No name is looked up. */
    String normalForm() {
      String name = host.toLowerCase(Locale.ROOT);
      try {
        // In brackets Java takes only a literal address.
        name = name.contains(":") ? InetAddress.getByName("[" + host + "]").getHostAddress() : name;
      } catch (UnknownHostException notAnAddress) {
        // Connecting will say so.
      }
      return (name.equals("localhost") ? "127.0.0.1" : name) + ":" + port;
    }
  }

  private Values() {}

  public static int integer(String text, int least, int most) {
    if (!text.matches("-?\\d{1,10}")
        || Long.parseLong(text) < least
        || Long.parseLong(text) > most) {
      throw new ConfigException("expected a whole number from " + least + " to " + most);
    }
    return Integer.parseInt(text);
  }

  public static int baud(String text) {
    return integer(text, 50, 12_000_000);
  }

  static boolean onOff(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "on", "true", "yes", "1" -> true;
      case "off", "false", "no", "0" -> false;
      default -> throw new ConfigException("expected on or off");
    };
  }

  /** A bare number is seconds. */
  public static Duration time(String text) {
    Matcher match = TIME.matcher(text);
    if (!match.matches()) {
      throw new ConfigException("expected a time such as 5s or 250ms");
    }
    double unit =
        switch (match.group(2)) {
          case "ms" -> 1e6;
          case "m" -> 60e9;
          case "h" -> 3600e9;
          default -> 1e9;
        };
    return Duration.ofNanos(Math.round(Double.parseDouble(match.group(1)) * unit));
  }

  public static Duration positiveTime(String text) {
    Duration time = time(text);
    if (time.toMillis() == 0) {
      throw new ConfigException("expected a time of at least 1ms");
    }
    return time;
  }

  /** One of {@code choices}, each written as {@code name} gives it. */
  public static <T> T choice(String text, List<T> choices, Function<T, String> name) {
    return choices.stream()
        .filter(choice -> name.apply(choice).equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new ConfigException(
                    "expected one of "
                        + choices.stream()
                            .map(name)
                            .collect(Collectors.joining(", "))
                            .toLowerCase(Locale.ROOT)));
  }

  static String oneOf(String text, String... choices) {
    return choice(text, List.of(choices), Function.identity());
  }

  public static ByteOrder byteOrder(String text) {
    return oneOf(text, "big", "little").equals("big")
        ? ByteOrder.BIG_ENDIAN
        : ByteOrder.LITTLE_ENDIAN;
  }

  public static int registerBits(String text) {
    return Integer.parseInt(oneOf(text, "32", "64"));
  }

  static String matching(String text, String pattern, String expected) {
    if (!text.matches(pattern)) {
      throw new ConfigException("expected " + expected);
    }
    return text;
  }

  static Path path(String text) {
    try {
      return Path.of(matching(text, ".+", "a path"));
    } catch (InvalidPathException e) {
      throw new ConfigException("expected a path");
    }
  }

  static Span span(String text) {
    String[] parts = text.split(":", -1);
    Matcher size = SIZE.matcher(parts[parts.length - 1]);
    if (parts.length != 2 || !parts[0].matches("(?i)0x\\p{XDigit}{1,16}") || !size.matches()) {
      throw new ConfigException(
          "expected ADDRESS:SIZE, such as 0x80f00000:0x8000 or 0x80000000:16M");
    }
    String digits = size.group(1).toLowerCase(Locale.ROOT);
    long count =
        digits.startsWith("0x") ? Long.parseLong(digits.substring(2), 16) : Long.parseLong(digits);
    int shift =
        size.group(2).isEmpty()
            ? 0
            : Character.toLowerCase(size.group(2).charAt(0)) == 'k' ? 10 : 20;
    try {
      return new Span(
          new Address(Long.parseUnsignedLong(parts[0].substring(2), 16)),
          (int) Math.min(count << shift, Integer.MAX_VALUE));
    } catch (IllegalArgumentException e) {
      throw new ConfigException(String.valueOf(e.getMessage()));
    }
  }

  public static Endpoint endpoint(String text) {
    Matcher match = ENDPOINT.matcher(text);
    if (!match.matches()) {
      throw new ConfigException("expected HOST:PORT after the colon");
    }
    return new Endpoint(
        match.group(match.group(1) != null ? 1 : 2), integer(match.group(3), 1, 65535));
  }
}
