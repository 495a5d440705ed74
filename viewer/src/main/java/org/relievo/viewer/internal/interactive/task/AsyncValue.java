package org.relievo.viewer.internal.interactive.task;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Progress;

/**
 * A value that is worked out in the background for whichever key was last wanted. Keys that are
 * wanted only in passing are never worked on, and one that failed is not tried again.
 */
public final class AsyncValue<K, V> {
  /** What becomes of work for a key that is no longer wanted. */
  public enum StalePolicy {
    CANCEL,
    /** So that something is shown, however fast the keys change. */
    FINISH
  }

  private final TaskQueue queue;
  private final String title;
  private final StalePolicy stalePolicy;
  private final Consumer<Throwable> failed;
  private @Nullable K wanted;
  private @Nullable Function<Progress, V> pending;
  private @Nullable CancellableTask running;
  private @Nullable K key;
  private @Nullable V value;

  public AsyncValue(
      TaskQueue queue, String title, StalePolicy stalePolicy, Consumer<Throwable> failed) {
    this.queue = queue;
    this.title = title;
    this.stalePolicy = stalePolicy;
    this.failed = failed;
  }

  public void want(K next, Function<Progress, V> work) {
    if (!next.equals(wanted)) {
      pause();
      wanted = next;
      pending = work;
      startNext();
    }
  }

  /** Wants nothing for now, and keeps the value. */
  public void pause() {
    wanted = null;
    pending = null;
    if (running != null && stalePolicy == StalePolicy.CANCEL) {
      running.cancel();
    }
  }

  public void forget() {
    pause();
    if (running != null) {
      running.cancel();
    }
    key = null;
    value = null;
  }

  /** The key of the last work that ended, well or not. */
  public @Nullable K key() {
    return key;
  }

  /** The value for {@link #key()}; null if that failed. */
  public @Nullable V value() {
    return value;
  }

  private void startNext() {
    K started = wanted;
    Function<Progress, V> work = pending;
    if (running == null && started != null && work != null) {
      pending = null;
      if (!started.equals(key)) {
        running = queue.start(title, work, made -> end(started, made), e -> fail(started, e));
      }
    }
  }

  private void fail(K ended, Throwable failure) {
    end(ended, null);
    failed.accept(failure);
  }

  private void end(K ended, @Nullable V made) {
    if (running != null && !running.isCancelled()) {
      key = ended;
      value = made;
    }
    running = null;
    startNext();
  }
}
