package io.mipsbridge.run;

/** Which attributes a JUnit report has; its readers agree on no one schema. */
public enum JUnitStyle {
  DEFAULT,
  /** Only what junit-10.xsd of Jenkins's xUnit plugin allows. */
  XUNIT
}
