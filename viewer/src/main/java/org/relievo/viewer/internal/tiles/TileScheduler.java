package org.relievo.viewer.internal.tiles;

import java.util.List;
import java.util.function.IntConsumer;

/** Has the tasks of one step done. */
public interface TileScheduler {
  /**
   * Returns what {@link TileWorker#attempt} said of each, in order.
   *
   * @param local a worker on this machine; another machine makes its own from the same order
   * @param done hears how many are
   */
  List<String> run(TileWorker local, List<TileTask> tasks, IntConsumer done);
}
