package org.relievo.io.internal.util;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads, of which the caller's is one. Tasks start in order. The
 * first failure stops further tasks from starting, and is rethrown once the running ones end.
 */
public record Workers(int threads) {
  public Workers {
    if (threads < 1) {
      throw new IllegalArgumentException(threads + " threads");
    }
  }

  public static Workers configured() {
    return new Workers(Runtime.getRuntime().availableProcessors());
  }

  public void forEach(int tasks, IntConsumer task) {
    forEach(tasks, () -> task, IntConsumer::accept);
  }

  /**
   * Runs tasks that need scratch space or add to a partial result.
   *
   * @param newState called once on each thread that takes part
   * @return the threads' states, for the caller to merge
   */
  public <S> List<S> forEach(int tasks, Supplier<S> newState, ObjIntConsumer<S> task) {
    List<S> states = new ArrayList<>();
    AtomicInteger next = new AtomicInteger();
    FirstFailure failure = new FirstFailure();
    Runnable work =
        () -> {
          try {
            S state = newState.get();
            synchronized (states) {
              states.add(state);
            }
            for (int i = next.getAndIncrement();
                i < tasks && failure.first == null;
                i = next.getAndIncrement()) {
              task.accept(state, i);
            }
          } catch (RuntimeException | Error e) {
            failure.offer(e);
          }
        };
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, tasks); i++) {
      Thread thread = new Thread(work, "relievo-worker");
      thread.setDaemon(true);
      thread.start();
      others.add(thread);
    }
    work.run();
    others.forEach(Workers::join);
    Throwable first = failure.first;
    if (first instanceof RuntimeException exception) {
      throw exception;
    }
    if (first instanceof Error error) {
      throw error;
    }
    return states;
  }

  /** Allocates nothing, as the failure may be that the heap is full. */
  private static final class FirstFailure {
    private volatile @Nullable Throwable first;

    synchronized void offer(Throwable failure) {
      if (first == null) {
        first = failure;
      }
    }
  }

  /** Waits out an interrupt, since the thread still uses the caller's buffers. */
  private static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
