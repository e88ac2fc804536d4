package io.mipsbridge.target.helper;

/** The helper could not do its work, and the program's registers are as they were. */
public final class HelperFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean lasting;

  private HelperFailure(String why, boolean lasting) {
    super(why);
    this.lasting = lasting;
  }

  static HelperFailure forGood(String why) {
    return new HelperFailure(why, true);
  }

  static HelperFailure thisTime(String why) {
    return new HelperFailure(why, false);
  }

  /** Whether the fault is the scratch area's, so that trying again is of no use. */
  public boolean isLasting() {
    return lasting;
  }
}
