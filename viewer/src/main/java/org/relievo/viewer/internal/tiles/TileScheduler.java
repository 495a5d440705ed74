package org.relievo.viewer.internal.tiles;

import java.util.List;
import java.util.function.IntConsumer;

/** Runs the tasks of one step of a tile job, on this machine or on a cluster. */
public interface TileScheduler {
  /**
   * Runs the tasks, and returns the result of {@link TileWorker#attempt} for each, in order.
   *
   * @param local a worker on this machine; other machines make their own from its job spec
   * @param done receives the number of tasks finished so far
   */
  List<String> run(TileWorker local, List<TileTask> tasks, IntConsumer done);
}
