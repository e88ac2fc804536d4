package io.mipsbridge.rsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Text as packets carry it: UTF-8, in hex. */
public final class HexText {
  private HexText() {}

  public static String encode(String text) {
    return HexFormat.of().formatHex(text.getBytes(UTF_8));
  }

  /** Throws {@link IllegalArgumentException} unless these are pairs of hex digits. */
  public static String decode(String digits) {
    return new String(HexFormat.of().parseHex(digits), UTF_8);
  }
}
