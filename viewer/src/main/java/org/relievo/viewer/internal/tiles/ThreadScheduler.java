package org.relievo.viewer.internal.tiles;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.relievo.io.internal.util.Workers;

/** Runs tasks on this machine: files side by side, and tiles in turn with all threads on each. */
public final class ThreadScheduler implements TileScheduler {
  @Override
  public List<String> run(TileWorker local, List<TileTask> tasks, IntConsumer done) {
    Workers all = local.threads();
    Workers one = new Workers(1);
    boolean sideBySide =
        tasks.size() >= 2 * all.threads() && tasks.stream().allMatch(TileTask::isLight);
    String[] results = new String[tasks.size()];
    AtomicInteger count = new AtomicInteger();
    (sideBySide ? all : one)
        .forEach(
            tasks.size(),
            i -> {
              results[i] = local.attempt(tasks.get(i), sideBySide ? one : all);
              done.accept(count.incrementAndGet());
            });
    return List.of(results);
  }
}
