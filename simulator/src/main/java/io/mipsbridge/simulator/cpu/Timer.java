package io.mipsbridge.simulator.cpu;

/** Count and Compare. Time is counted in instructions, so that every run is the same. */
final class Timer {
  private static final long WRAP = 1L << Integer.SIZE;

  private long now;
  private long due = WRAP;
  private int countAtZero;
  private int compare;
  private boolean stopped;
  private int stoppedCount;
  private boolean interrupting;

  long now() {
    return now;
  }

  void pass(long counts) {
    now += counts;
    if (now >= due) {
      interrupting = true;
      schedule();
    }
  }

  void skipToTick() {
    if (!interrupting && !stopped) {
      pass(due - now);
    }
  }

  boolean isInterrupting() {
    return interrupting;
  }

  boolean isStopped() {
    return stopped;
  }

  void setStopped(boolean stopped) {
    int count = count();
    this.stopped = stopped;
    setCount(count);
  }

  int count() {
    return stopped ? stoppedCount : countAtZero + (int) now;
  }

  void setCount(int count) {
    stoppedCount = count;
    countAtZero = count - (int) now;
    schedule();
  }

  int compare() {
    return compare;
  }

  void setCompare(int compare) {
    this.compare = compare;
    schedule();
  }

  void acknowledge() {
    interrupting = false;
  }

  private void schedule() {
    long distance = Integer.toUnsignedLong(compare - count());
    due = stopped ? Long.MAX_VALUE : now + (distance == 0 ? WRAP : distance);
  }
}
