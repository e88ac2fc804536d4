package io.mipsbridge.session;

/** Bytes that all connections share, so that many of them cannot take what one may not. */
public final class Allowance {
  /** What one connection has taken. */
  final class Share {
    private long held;

    /** Gives back or takes more; false, with no change, if there is not enough left. */
    boolean resizeTo(long bytes) {
      synchronized (Allowance.this) {
        if (bytes - held > left) {
          return false;
        }
        left -= bytes - held;
        held = bytes;
        return true;
      }
    }
  }

  private long left;

  private Allowance(long bytes) {
    left = bytes;
  }

  /** Loading a program takes several times its size. */
  static Allowance forProgramsInMemory() {
    return new Allowance(Runtime.getRuntime().maxMemory() / 6);
  }

  static Allowance forUploadsOnDisk() {
    return new Allowance(1L << 30);
  }

  Share newShare() {
    return new Share();
  }
}
