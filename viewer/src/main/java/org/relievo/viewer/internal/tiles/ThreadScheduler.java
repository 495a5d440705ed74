package org.relievo.viewer.internal.tiles;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.relievo.io.internal.util.Workers;

/** Runs tasks on this machine: input files in parallel, and tiles one at a time on all threads. */
public final class ThreadScheduler implements TileScheduler {
  @Override
  public List<String> run(TileWorker local, List<TileTask> tasks, IntConsumer done) {
    Workers all = local.threads();
    Workers one = new Workers(1);
    // One small file cannot keep all the threads busy, but one tile can.
    boolean readsFiles = tasks.stream().allMatch(TileTask.StatisticsTask.class::isInstance);
    boolean inParallel = readsFiles && tasks.size() >= 2 * all.threads();
    String[] results = new String[tasks.size()];
    AtomicInteger count = new AtomicInteger();
    Workers outer = inParallel ? all : one;
    outer.forEach(
        tasks.size(),
        i -> {
          results[i] = local.attempt(tasks.get(i), inParallel ? one : all);
          done.accept(count.incrementAndGet());
        });
    return List.of(results);
  }
}
