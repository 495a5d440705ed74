package org.relievo.io.internal.util;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * The one thread pool of the process. It starts every task at once and reuses idle threads, so a
 * task may wait for another without deadlock. {@link Workers} limits how many threads a job takes.
 */
public final class ThreadPool {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(ThreadPool::newThread);

  private ThreadPool() {}

  /** Starts a task, under the caller's {@link OverwriteGuard} and {@link Cancellation}. */
  public static void execute(Runnable task) {
    THREADS.execute(OverwriteGuard.inherit(Cancellation.under(Cancellation.signal(), task)));
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "relievo-worker");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(ThreadPool::reportUncaught);
    return thread;
  }

  /** A thread that merely waits for work also fails when the heap is full. The job reports that. */
  private static void reportUncaught(Thread thread, Throwable failure) {
    if (!(failure instanceof OutOfMemoryError)) {
      thread.getThreadGroup().uncaughtException(thread, failure);
    }
  }
}
