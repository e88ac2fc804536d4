package io.mipsbridge.run;

import java.util.List;

/** Which test framework's output is read from the console. */
public enum CaseFormat {
  /** Either, if it appears. */
  AUTO,
  TAP,
  UNITY,
  NONE;

  List<CaseParser> parsers(Cases cases) {
    return switch (this) {
      case AUTO -> List.of(new TapParser(cases, false), new UnityParser(cases, false));
      case TAP -> List.of(new TapParser(cases, true));
      case UNITY -> List.of(new UnityParser(cases, true));
      case NONE -> List.of();
    };
  }
}
