package org.relievo.viewer.internal.interactive.task;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.relievo.io.internal.util.Progress;

/** The handle of one background task. Reporting progress throws once the task is cancelled. */
public final class CancellableTask implements Progress {
  private static final long SLOW_NANOS = 400_000_000;
  private static final long REDRAW_NANOS = 500_000_000;
  private static final long PAUSE_POLL_NANOS = 10_000_000;

  private final String title;
  private final CallbackQueue callbacks;
  private final BooleanSupplier paused;
  private final long createdAt = System.nanoTime();
  private volatile long nextRedraw = createdAt + SLOW_NANOS;
  private volatile boolean cancelled;
  private volatile double fraction;
  private boolean ended;

  CancellableTask(String title, CallbackQueue callbacks, BooleanSupplier paused) {
    this.title = title;
    this.callbacks = callbacks;
    this.paused = paused;
  }

  @Override
  public void report(String step, long done, long total) {
    while (paused.getAsBoolean() && !cancelled) {
      LockSupport.parkNanos(PAUSE_POLL_NANOS);
    }
    if (cancelled) {
      throw new CancellationException();
    }
    // The fraction changes only with a wake, or the window would keep redrawing and slow the work.
    if (System.nanoTime() - nextRedraw > 0) {
      fraction = done / (double) Math.max(1, total);
      nextRedraw = System.nanoTime() + REDRAW_NANOS;
      callbacks.wake();
    }
  }

  /** Only sets a flag, since interrupting a reading thread would close the file for all threads. */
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

  /** Whether it has run long enough to be worth showing to the user. */
  public boolean isSlow() {
    return System.nanoTime() - createdAt > SLOW_NANOS;
  }

  public String title() {
    return title;
  }

  /** How much of the current step is done, from 0 to 1. */
  public double fraction() {
    return fraction;
  }
}
