package io.mipsbridge.run;

import java.util.List;

/** Which test framework's output is read from the console. */
public enum CaseFormat {
  /** Any, if it appears. */
  AUTO,
  TAP,
  UNITY,
  NONE,
  /** GoogleTest. */
  GTEST,
  /** Zephyr's ztest. */
  ZTEST;

  List<CaseParser> parsers(Cases cases) {
    return switch (this) {
      case AUTO ->
          List.of(
              new TapParser(cases, false),
              new UnityParser(cases, false),
              new GoogleTestParser(cases, false),
              new ZtestParser(cases, false));
      case TAP -> List.of(new TapParser(cases, true));
      case UNITY -> List.of(new UnityParser(cases, true));
      case GTEST -> List.of(new GoogleTestParser(cases, true));
      case ZTEST -> List.of(new ZtestParser(cases, true));
      case NONE -> List.of();
    };
  }
}
