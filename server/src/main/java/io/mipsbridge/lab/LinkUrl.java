package io.mipsbridge.lab;

import io.mipsbridge.monitor.link.Rfc2217Link;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A link as pyserial and labgrid write it: {@code SCHEME://HOST:PORT[/][?OPTION[&OPTION]...]}. */
record LinkUrl(boolean rfc2217, String address, List<String> options) {
  private static final Pattern URL =
      Pattern.compile("(?s)([A-Za-z][A-Za-z0-9+.-]+)://([^/?]*)([^?]*)\\??(.*)");

  /** Empty if {@code text} is no URL. */
  static Optional<LinkUrl> of(String text) {
    Matcher url = URL.matcher(text);
    if (!url.matches()) {
      return Optional.empty();
    }
    String scheme = url.group(1).toLowerCase(Locale.ROOT);
    if (!List.of("socket", "tcp", "rfc2217").contains(scheme)
        || url.group(2).contains("@")
        || url.group(3).length() > 1) {
      throw new ConfigException("expected socket://HOST:PORT or rfc2217://HOST:PORT");
    }
    return Optional.of(
        new LinkUrl(
            scheme.equals("rfc2217"),
            url.group(2),
            Arrays.stream(url.group(4).split("&")).filter(option -> !option.isEmpty()).toList()));
  }

  /** The same link as {@code tcp:HOST:PORT} or {@code rfc2217:HOST:PORT}. */
  String shortForm() {
    return (rfc2217 ? "rfc2217:" : "tcp:") + address;
  }

  /** Refuses an option that pyserial does not have for this scheme. */
  Rfc2217Link.Options serverOptions() {
    List<String> known =
        rfc2217
            ? List.of("ign_set_control", "timeout", "poll_modem", "logging")
            : List.of("logging");
    Duration answerTime = Rfc2217Link.Options.DEFAULT.answerTime();
    boolean checksControl = true;
    // The bridge reads no modem lines and has its own log, so poll_modem and logging do nothing.
    for (String option : options) {
      String[] parts = option.split("=", 2);
      if (!known.contains(parts[0])) {
        throw new ConfigException(
            "unknown option %s; expected %s. Board keys follow a comma."
                .formatted(Spelling.quote(parts[0]), String.join(", ", known)));
      }
      checksControl &= !parts[0].equals("ign_set_control");
      if (parts[0].equals("timeout")) {
        // Python also writes .5 and 5. for seconds.
        String seconds =
            parts[parts.length - 1].replaceFirst("^\\.", "0.").replaceFirst("\\.$", "");
        answerTime = Values.positiveTime(seconds);
      }
    }
    return new Rfc2217Link.Options(answerTime, checksControl);
  }
}
