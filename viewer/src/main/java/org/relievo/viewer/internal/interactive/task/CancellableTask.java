package org.relievo.viewer.internal.interactive.task;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.relievo.io.internal.util.Progress;

/** One piece of background work. Reporting progress throws once it is cancelled. */
public final class CancellableTask implements Progress {
  private static final long QUIET_NANOS = 400_000_000;
  private static final long REDRAW_NANOS = 500_000_000;
  private static final long NAP_NANOS = 10_000_000;

  private final String title;
  private final CallbackQueue callbacks;
  private final BooleanSupplier held;
  private final long made = System.nanoTime();
  private volatile long nextRedraw = made + QUIET_NANOS;
  private volatile boolean cancelled;
  private volatile double share;
  private boolean ended;

  CancellableTask(String title, CallbackQueue callbacks, BooleanSupplier held) {
    this.title = title;
    this.callbacks = callbacks;
    this.held = held;
  }

  @Override
  public void report(String step, long done, long total) {
    while (held.getAsBoolean() && !cancelled) {
      LockSupport.parkNanos(NAP_NANOS);
    }
    if (cancelled) {
      throw new CancellationException();
    }
    // A share that changed between wakes would keep the window drawing, on the work's own cores.
    if (System.nanoTime() - nextRedraw > 0) {
      share = done / (double) Math.max(1, total);
      nextRedraw = System.nanoTime() + REDRAW_NANOS;
      callbacks.wake();
    }
  }

  /** By a flag, since interrupting a thread that reads would close the file for all. */
  public void cancel() {
    cancelled = true;
  }

  public boolean isCancelled() {
    return cancelled;
  }

  void end() {
    ended = true;
  }

  /** Whether its outcome has reached the owning thread. */
  public boolean hasEnded() {
    return ended;
  }

  /** Whether it has taken long enough to be worth telling of. */
  public boolean isSlow() {
    return System.nanoTime() - made > QUIET_NANOS;
  }

  public String title() {
    return title;
  }

  /** Of the present step, from 0 to 1. */
  public double share() {
    return share;
  }
}
