package org.relievo.io.internal.util;

import java.util.function.BooleanSupplier;

/**
 * Tells code that waits, and has no {@link Progress} to report to, whether its job has been
 * cancelled. The {@link ThreadPool} passes the job's signal on with each task.
 */
public final class Cancellation {

  private static final ThreadLocal<BooleanSupplier> CURRENT =
      ThreadLocal.withInitial(() -> () -> false);

  private Cancellation() {}

  /** Whether this thread's job has been cancelled, for any thread to ask. */
  public static BooleanSupplier signal() {
    return CURRENT.get();
  }

  /** Makes a task part of a job with this signal. */
  public static Runnable under(BooleanSupplier signal, Runnable task) {
    return () -> {
      BooleanSupplier outer = CURRENT.get();
      CURRENT.set(signal);
      try {
        task.run();
      } finally {
        CURRENT.set(outer);
      }
    };
  }
}
