package org.relievo.viewer.internal.tiles;

import java.util.List;
import java.util.function.IntConsumer;

/** Has the tasks of one step done. */
public interface Scheduler {
  /**
   * Returns what {@link Worker#attempt} said of each, in order.
   *
   * @param local a worker on this machine; another machine makes its own from the same order
   * @param done hears how many are
   */
  List<String> run(Worker local, List<Task> tasks, IntConsumer done);
}
