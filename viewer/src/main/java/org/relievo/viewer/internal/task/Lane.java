package org.relievo.viewer.internal.task;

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
import org.relievo.viewer.internal.scene.Progress;

/** A thread that runs tasks in turn. Use it from the mailbox's owning thread only. */
public final class Lane {
  private final Mailbox mailbox;
  private final ExecutorService thread;
  private final Deque<Task> unfinished = new ArrayDeque<>();
  private volatile boolean held;

  public Lane(String name, Mailbox mailbox) {
    this.mailbox = mailbox;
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
  public <T> Task start(
      String title, Function<Progress, T> work, Consumer<T> done, Consumer<Throwable> failed) {
    Task task = new Task(title, mailbox, () -> held);
    unfinished.add(task);
    thread.execute(
        () -> {
          Runnable outcome = attempt(task, work, done, failed);
          mailbox.post(
              () -> {
                unfinished.remove(task);
                task.end();
                outcome.run();
              });
        });
    return task;
  }

  /** The same for work that has no result. */
  public Task run(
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
      Task task, Function<Progress, T> work, Consumer<T> done, Consumer<Throwable> failed) {
    try {
      task.report("", 0, 1);
      T result = work.apply(task);
      return () -> done.accept(result);
    } catch (RuntimeException | Error e) {
      return () -> failed.accept(task.isCancelled() ? new CancellationException() : e);
    }
  }

  /** The task that runs or is next, or null if the lane is idle. */
  public @Nullable Task current() {
    return unfinished.peek();
  }

  /** While held, tasks wait where they report progress, and leave the cores to others. */
  public void hold(boolean hold) {
    held = hold;
  }

  /** Cancels every task, and runs one last thing on the lane's thread. */
  public void stop(Runnable last) {
    unfinished.forEach(Task::cancel);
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
