package org.relievo.viewer.internal.interactive;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.relievo.viewer.internal.interactive.task.CallbackQueue;
import org.relievo.viewer.internal.interactive.task.TaskQueue;

/**
 * The window's queues of background work. There are several so that work which the user is waiting
 * for never queues behind work that takes minutes.
 *
 * @param preview work that the next frames need
 * @param stills the thread of the second OpenGL context
 * @param jobs exports that need no OpenGL
 */
record TaskQueues(
    CallbackQueue callbacks,
    TaskQueue opening,
    TaskQueue loading,
    TaskQueue statistics,
    TaskQueue preview,
    TaskQueue picking,
    TaskQueue measuring,
    TaskQueue stills,
    TaskQueue jobs) {

  static TaskQueues start(Runnable wake) {
    CallbackQueue callbacks = new CallbackQueue(wake);
    Supplier<TaskQueue> queue = () -> new TaskQueue(callbacks, false);
    return new TaskQueues(
        callbacks,
        queue.get(),
        queue.get(),
        queue.get(),
        queue.get(),
        queue.get(),
        queue.get(),
        new TaskQueue(callbacks, true),
        queue.get());
  }

  /** Pauses or resumes long work, so that a moving view has the cores to itself. */
  void pauseLongWork(boolean paused) {
    List.of(loading, statistics, measuring, stills, jobs).forEach(queue -> queue.setPaused(paused));
  }

  boolean areIdle() {
    return all().stream().allMatch(queue -> queue.current() == null);
  }

  /** Stops every queue, and runs a final action on the thread that renders stills. */
  void stop(Runnable finalAction) {
    all().forEach(queue -> queue.stop(queue.equals(stills) ? finalAction : () -> {}));
    // A mesh that is being opened cannot be stopped, and holds nothing that outlives the process.
    all().forEach(queue -> queue.awaitEnd(Duration.ofSeconds(queue.equals(opening) ? 1 : 10)));
  }

  private List<TaskQueue> all() {
    return List.of(opening, loading, statistics, preview, picking, measuring, stills, jobs);
  }
}
