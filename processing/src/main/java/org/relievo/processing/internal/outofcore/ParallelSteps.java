package org.relievo.processing.internal.outofcore;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.relievo.io.internal.util.JobContext;

/** Runs one named step of a job as a parallel loop that reports its progress. */
public final class ParallelSteps {
  private ParallelSteps() {}

  /** Runs the tasks with one state for each thread, and returns those states. */
  public static <S> List<S> run(
      JobContext job, String step, int tasks, Supplier<S> newState, ObjIntConsumer<S> task) {
    AtomicInteger done = new AtomicInteger();
    ObjIntConsumer<S> reporting =
        (state, index) -> {
          task.accept(state, index);
          job.progress().report(step, done.incrementAndGet(), tasks);
        };
    return job.workers().forEach(tasks, newState, reporting);
  }
}
