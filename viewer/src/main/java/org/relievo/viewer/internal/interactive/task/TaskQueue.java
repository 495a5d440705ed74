package org.relievo.viewer.internal.interactive.task;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Cancellation;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.ThreadPool;

/**
 * Runs background tasks one after another on the {@link ThreadPool}, and delivers their results
 * through a {@link CallbackQueue}. Use it only from the thread that owns that queue.
 */
public final class TaskQueue {
  private final CallbackQueue callbacks;
  private final boolean keepsThread;
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private final Deque<CancellableTask> unfinished = new ArrayDeque<>();
  private volatile boolean paused;
  private boolean hasThread;
  private boolean stopped;

  /**
   * An empty queue.
   *
   * @param keepsThread whether all its tasks must run on the same thread, as an OpenGL context
   *     needs
   */
  public TaskQueue(CallbackQueue callbacks, boolean keepsThread) {
    this.callbacks = callbacks;
    this.keepsThread = keepsThread;
  }

  /**
   * Queues work, and later calls {@code done} or {@code failed} on the owning thread. Work that
   * succeeds despite being cancelled still goes to {@code done}, so that its result can be closed.
   *
   * @param failed takes a {@link CancellationException} for any failure after a cancel
   */
  public <T> CancellableTask start(
      String title, Function<Progress, T> work, Consumer<T> done, Consumer<Throwable> failed) {
    CancellableTask task = new CancellableTask(title, callbacks, () -> paused);
    unfinished.add(task);
    Function<Progress, T> guarded = OverwriteGuard.continueLater(work);
    Runnable job =
        () -> {
          Runnable outcome = attempt(task, guarded, done, failed);
          callbacks.post(
              () -> {
                unfinished.remove(task);
                task.end();
                outcome.run();
              });
        };
    enqueue(Cancellation.under(task::isCancelled, job));
    return task;
  }

  /** Like {@link #start}, for work that has no result. */
  public CancellableTask run(
      String title, Consumer<Progress> work, Runnable done, Consumer<Throwable> failed) {
    Function<Progress, Boolean> call =
        progress -> {
          work.accept(progress);
          return true;
        };
    return start(title, call, unused -> done.run(), failed);
  }

  private static <T> Runnable attempt(
      CancellableTask task,
      Function<Progress, T> work,
      Consumer<T> done,
      Consumer<Throwable> failed) {
    try {
      task.report("", 0, 1);
      T result = work.apply(task);
      return () -> done.accept(result);
    } catch (RuntimeException | Error e) {
      return () -> failed.accept(task.isCancelled() ? new CancellationException() : e);
    }
  }

  /** The task that is running or is next, or null if the queue is idle. */
  public @Nullable CancellableTask current() {
    return unfinished.peek();
  }

  /** While paused, tasks block when they report progress, which frees the cores. */
  public void setPaused(boolean paused) {
    this.paused = paused;
  }

  /** Cancels every task, and then runs a final action on the queue's thread. */
  public synchronized void stop(Runnable finalAction) {
    unfinished.forEach(CancellableTask::cancel);
    stopped = true;
    enqueue(finalAction);
  }

  /** Waits, for at most this long, until a stopped queue has run its last task. */
  public synchronized void awaitEnd(Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    try {
      while (hasThread && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void enqueue(Runnable work) {
    waiting.add(work);
    notifyAll();
    if (!hasThread) {
      hasThread = true;
      ThreadPool.execute(
          () -> {
            for (Runnable next = take(); next != null; next = take()) {
              next.run();
            }
          });
    }
  }

  /** The next work, or null if the thread is to go back to the pool. */
  private synchronized @Nullable Runnable take() {
    try {
      while (waiting.isEmpty() && keepsThread && !stopped) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    hasThread = !waiting.isEmpty();
    notifyAll();
    return waiting.poll();
  }
}
