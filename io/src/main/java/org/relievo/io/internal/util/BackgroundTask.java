package org.relievo.io.internal.util;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** One task on the {@link ThreadPool}. Closing waits, so that it outlives nothing it uses. */
public record BackgroundTask<T>(CompletableFuture<T> result) implements AutoCloseable {
  public static <T> BackgroundTask<T> start(Supplier<T> task) {
    return new BackgroundTask<>(CompletableFuture.supplyAsync(task, ThreadPool::execute));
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
