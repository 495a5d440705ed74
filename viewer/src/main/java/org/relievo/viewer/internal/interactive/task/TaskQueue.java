package org.relievo.viewer.internal.interactive.task;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Progress;

/** A thread that runs tasks in turn. Use it from the mailbox's owning thread only. */
public final class TaskQueue {
  private final CallbackQueue callbacks;
  private final ExecutorService thread;
  private final Deque<CancellableTask> unfinished = new ArrayDeque<>();
  private volatile boolean held;

  public TaskQueue(String name, CallbackQueue callbacks) {
    this.callbacks = callbacks;
    thread =
        Executors.newSingleThreadExecutor(
            work -> {
              Thread made = new Thread(work, "relievo-" + name);
              made.setDaemon(true);
              return made;
            });
  }

  /**
   * Queues work, and later calls one of the two on the owning thread. Work that ends in spite of a
   * cancel is still done, so that what it made can be closed.
   *
   * @param failed takes a {@link CancellationException} for any failure after a cancel
   */
  public <T> CancellableTask start(
      String title, Function<Progress, T> work, Consumer<T> done, Consumer<Throwable> failed) {
    CancellableTask task = new CancellableTask(title, callbacks, () -> held);
    unfinished.add(task);
    thread.execute(
        () -> {
          Runnable outcome = attempt(task, work, done, failed);
          callbacks.post(
              () -> {
                unfinished.remove(task);
                task.end();
                outcome.run();
              });
        });
    return task;
  }

  /** The same for work that has no result. */
  public CancellableTask run(
      String title, Consumer<Progress> work, Runnable done, Consumer<Throwable> failed) {
    return start(
        title,
        progress -> {
          work.accept(progress);
          return true;
        },
        unused -> done.run(),
        failed);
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

  /** The task that runs or is next, or null if the lane is idle. */
  public @Nullable CancellableTask current() {
    return unfinished.peek();
  }

  /** While held, tasks wait where they report progress, and leave the cores to others. */
  public void hold(boolean hold) {
    held = hold;
  }

  /** Cancels every task, and runs one last thing on the lane's thread. */
  public void stop(Runnable last) {
    unfinished.forEach(CancellableTask::cancel);
    thread.execute(last);
    thread.shutdown();
  }

  /** Whether the stopped lane ends within so long. */
  public boolean ends(Duration wait) {
    try {
      return thread.awaitTermination(wait.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
