package io.mipsbridge.simulator.hardware;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** The switches that other threads press, and the place where the firmware's thread sleeps. */
public final class ControlPanel {
  private static final long LONGEST_BOOT_SECONDS = 30;

  private final Semaphore alarm = new Semaphore(0);
  private final AtomicBoolean debugButton = new AtomicBoolean();
  private final Queue<CountDownLatch> resets = new ConcurrentLinkedQueue<>();
  private final List<CountDownLatch> booting = new ArrayList<>();
  private volatile boolean off;

  /** The board starts again from its ROM. */
  public static final class Reset extends Unwind {
    private static final long serialVersionUID = 1;
  }

  /** The board is switched off. */
  public static final class PowerOff extends Unwind {
    private static final long serialVersionUID = 1;
  }

  /** Returns once the firmware has started again, so that what is sent next is not lost. */
  public void pressReset() {
    CountDownLatch booted = new CountDownLatch(1);
    resets.add(booted);
    wake();
    try {
      if (!off && !booted.await(LONGEST_BOOT_SECONDS, TimeUnit.SECONDS)) {
        throw new IllegalStateException("the simulated board did not come out of reset");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public void pressDebugButton() {
    debugButton.set(true);
    wake();
  }

  public void switchOff() {
    off = true;
    resets.forEach(CountDownLatch::countDown);
    wake();
  }

  void wake() {
    if (alarm.availablePermits() == 0) {
      alarm.release();
    }
  }

  public boolean isDebugButtonDown() {
    return debugButton.get();
  }

  public void releaseDebugButton() {
    debugButton.set(false);
  }

  /** Unwinds the firmware if the board was reset or switched off. */
  public void check() {
    if (off) {
      announceBoot();
      throw new PowerOff();
    }
    if (!resets.isEmpty()) {
      throw new Reset();
    }
  }

  /** Keeps the firmware from starting until the first reset. */
  public void awaitReset() {
    while (resets.isEmpty() && !off) {
      alarm.acquireUninterruptibly();
    }
  }

  public void beginBoot() {
    for (CountDownLatch reset = resets.poll(); reset != null; reset = resets.poll()) {
      booting.add(reset);
    }
  }

  /** Sleeps for the time given, or until input arrives or a switch is pressed. */
  public void sleep(long nanos) {
    announceBoot();
    check();
    try {
      if (alarm.tryAcquire(nanos, TimeUnit.NANOSECONDS)) {
        alarm.drainPermits();
      }
    } catch (InterruptedException e) {
      switchOff();
    }
    check();
  }

  /** Sleeps a short time, leaving news of input for the next {@link #sleep}. */
  void pause(long nanos) {
    announceBoot();
    LockSupport.parkNanos(Math.min(nanos, TimeUnit.MILLISECONDS.toNanos(20)));
    check();
  }

  private void announceBoot() {
    booting.forEach(CountDownLatch::countDown);
    booting.clear();
  }
}
