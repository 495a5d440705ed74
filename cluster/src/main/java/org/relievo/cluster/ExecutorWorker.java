package org.relievo.cluster;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.tiles.TileJobSpec;
import org.relievo.viewer.internal.tiles.TileTask;
import org.relievo.viewer.internal.tiles.TileWorker;

/**
 * Holds a Spark executor's tile worker between tasks. All tasks run on one thread, because the
 * worker's OpenGL context is bound to it.
 */
final class ExecutorWorker {
  private static final ExecutorService THREAD =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "relievo-tiles");
            thread.setDaemon(true);
            return thread;
          });

  private static @Nullable TileWorker worker;

  private ExecutorWorker() {}

  static String attempt(TileJobSpec spec, TileTask task)
      throws InterruptedException, ExecutionException {
    return THREAD.submit(() -> run(spec, task)).get();
  }

  private static String run(TileJobSpec spec, TileTask task) {
    if (worker != null && !worker.spec().equals(spec)) {
      worker.close();
      worker = null;
    }
    TileWorker current = worker != null ? worker : new TileWorker(spec);
    worker = null;
    try {
      String result = current.attempt(task, current.threads());
      worker = current;
      return result;
    } finally {
      // Discard the worker after a failure, so that Spark's retry gets a new one.
      if (worker == null) {
        current.close();
      }
    }
  }
}
