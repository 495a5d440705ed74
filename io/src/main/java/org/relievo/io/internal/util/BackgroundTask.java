package org.relievo.io.internal.util;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * One task on the {@link ThreadPool}. Closing waits for it, so that it outlives nothing it uses.
 */
public final class BackgroundTask<T> implements AutoCloseable {
  private final CompletableFuture<T> result = new CompletableFuture<>();

  private BackgroundTask() {}

  public static <T> BackgroundTask<T> start(Supplier<T> task) {
    BackgroundTask<T> background = new BackgroundTask<>();
    ThreadPool.execute(() -> background.run(task));
    return background;
  }

  private void run(Supplier<T> task) {
    try {
      result.complete(task.get());
    } catch (RuntimeException | Error e) {
      result.completeExceptionally(new CompletionException(e));
    }
  }

  /** Waits for the result, or throws what the task threw. */
  public T get() {
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    try {
      result.join();
    } catch (CompletionException e) {
      // A caller that wanted the result has already seen the failure in get().
    }
  }
}
