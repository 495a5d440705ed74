package org.relievo.io.internal.util;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A parallel loop over numbered tasks, on the caller's thread and on threads of the {@link
 * ThreadPool}. Tasks start in order. The first failure stops further tasks from starting, and is
 * rethrown once the running ones end.
 *
 * @param threads the most threads that one loop uses, the caller's included
 */
public record Workers(int threads) {
  private static volatile Workers configured = allCores();

  public Workers {
    if (threads < 1) {
      throw new IllegalArgumentException(threads + " threads");
    }
  }

  public static Workers allCores() {
    return new Workers(Runtime.getRuntime().availableProcessors());
  }

  /**
   * The thread count that {@code --threads} set for this process, or one thread for each core. It
   * is for code that takes no settings, such as the format readers.
   */
  public static Workers configured() {
    return configured;
  }

  /** Makes this the {@linkplain #configured() thread count of the process}. */
  public void makeDefault() {
    configured = this;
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
    return new ParallelLoop<>(tasks, newState, task).runOn(Math.min(threads, tasks));
  }

  /** One call of {@link #forEach}. Its failure path allocates nothing, as the heap may be full. */
  private static final class ParallelLoop<S> implements Runnable {
    private final int tasks;
    private final Supplier<S> newState;
    private final ObjIntConsumer<S> task;
    private final List<S> states = new ArrayList<>();
    private final AtomicInteger next = new AtomicInteger();
    private volatile @Nullable Throwable failure;
    private int finishedThreads;

    ParallelLoop(int tasks, Supplier<S> newState, ObjIntConsumer<S> task) {
      this.tasks = tasks;
      this.newState = newState;
      this.task = task;
    }

    List<S> runOn(int threads) {
      int started = 1;
      try {
        for (; started < threads; started++) {
          ThreadPool.execute(this);
        }
      } catch (RuntimeException | Error e) {
        fail(e);
      }
      run();
      await(started);
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
      return states;
    }

    @Override
    public void run() {
      try {
        S state = newState.get();
        synchronized (this) {
          states.add(state);
        }
        for (int i; (i = next.getAndIncrement()) < tasks && failure == null; ) {
          task.accept(state, i);
        }
      } catch (RuntimeException | Error e) {
        fail(e);
      } finally {
        synchronized (this) {
          finishedThreads++;
          notifyAll();
        }
      }
    }

    private synchronized void fail(Throwable cause) {
      failure = failure == null ? cause : failure;
    }

    /** Keeps waiting after an interrupt, since the other threads still use the caller's buffers. */
    private synchronized void await(int threads) {
      boolean interrupted = false;
      while (finishedThreads < threads) {
        try {
          wait();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
