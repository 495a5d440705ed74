package org.relievo.cluster;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.tiles.Order;
import org.relievo.viewer.internal.tiles.Task;
import org.relievo.viewer.internal.tiles.Worker;

/**
 * An executor's worker. It lives on one thread, as its OpenGL context must, and lasts from task to
 * task.
 */
final class ExecutorWorker {
  private static final ExecutorService THREAD =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "relievo-tiles");
            thread.setDaemon(true);
            return thread;
          });

  private static @Nullable Worker worker;

  private ExecutorWorker() {}

  static String attempt(Order order, Task task) throws InterruptedException, ExecutionException {
    return THREAD.submit(() -> run(order, task)).get();
  }

  private static String run(Order order, Task task) {
    if (worker != null && !worker.order().equals(order)) {
      worker.close();
      worker = null;
    }
    Worker current = worker != null ? worker : new Worker(order);
    worker = null;
    try {
      String result = current.attempt(task, current.threads());
      worker = current;
      return result;
    } finally {
      // After a failure, Spark's next try starts afresh.
      if (worker == null) {
        current.close();
      }
    }
  }
}
