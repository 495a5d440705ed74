package org.relievo.viewer.internal.interactive.task;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Progress;

/**
 * A value that is computed in the background for the most recently requested key. A key that is
 * superseded before its turn is skipped, and one that failed is not tried again.
 */
public final class AsyncValue<K, V> {
  /** What happens to running work when another key is requested. */
  public enum StalePolicy {
    CANCEL,
    /** Lets the work finish, so that there is something to show however fast the keys change. */
    FINISH
  }

  private final TaskQueue queue;
  private final String title;
  private final StalePolicy stalePolicy;
  private final Consumer<Throwable> onFailure;
  private @Nullable K requestedKey;
  private @Nullable Function<Progress, V> pendingWork;
  private @Nullable CancellableTask running;
  private @Nullable K key;
  private @Nullable V value;

  public AsyncValue(
      TaskQueue queue, String title, StalePolicy stalePolicy, Consumer<Throwable> onFailure) {
    this.queue = queue;
    this.title = title;
    this.stalePolicy = stalePolicy;
    this.onFailure = onFailure;
  }

  public void request(K next, Function<Progress, V> work) {
    if (!next.equals(requestedKey)) {
      pause();
      requestedKey = next;
      pendingWork = work;
      startNext();
    }
  }

  /** Withdraws the current request, and keeps the last value. */
  public void pause() {
    requestedKey = null;
    pendingWork = null;
    if (running != null && stalePolicy == StalePolicy.CANCEL) {
      running.cancel();
    }
  }

  public void clear() {
    pause();
    if (running != null) {
      running.cancel();
    }
    key = null;
    value = null;
  }

  /** The key of the last work that ended, whether it succeeded or failed. */
  public @Nullable K key() {
    return key;
  }

  /** The value for {@link #key()}; null if that failed. */
  public @Nullable V value() {
    return value;
  }

  private void startNext() {
    K started = requestedKey;
    Function<Progress, V> work = pendingWork;
    if (running == null && started != null && work != null) {
      pendingWork = null;
      if (!started.equals(key)) {
        running = queue.start(title, work, result -> end(started, result), e -> fail(started, e));
      }
    }
  }

  private void fail(K ended, Throwable failure) {
    end(ended, null);
    onFailure.accept(failure);
  }

  private void end(K ended, @Nullable V result) {
    if (running != null && !running.isCancelled()) {
      key = ended;
      value = result;
    }
    running = null;
    startNext();
  }
}
