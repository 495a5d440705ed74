package org.relievo.viewer.internal.interactive;

import java.time.Duration;
import java.util.List;
import org.relievo.viewer.internal.interactive.task.CallbackQueue;
import org.relievo.viewer.internal.interactive.task.TaskQueue;

/**
 * The background threads. Work that the user waits for never queues behind work that takes minutes.
 *
 * @param quick what the next frames need
 * @param stills the thread of the second OpenGL context
 */
record TaskQueues(
    CallbackQueue callbacks,
    TaskQueue opening,
    TaskQueue loading,
    TaskQueue surveying,
    TaskQueue quick,
    TaskQueue picking,
    TaskQueue measuring,
    TaskQueue stills,
    TaskQueue jobs) {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  static TaskQueues start(Runnable wake) {
    CallbackQueue callbacks = new CallbackQueue(wake);
    return new TaskQueues(
        callbacks,
        new TaskQueue("opening", callbacks),
        new TaskQueue("loading", callbacks),
        new TaskQueue("surveying", callbacks),
        new TaskQueue("quick", callbacks),
        new TaskQueue("picking", callbacks),
        new TaskQueue("measuring", callbacks),
        new TaskQueue("stills", callbacks),
        new TaskQueue("jobs", callbacks));
  }

  /** Has long work wait, so that a moving view has the cores to itself. */
  void hold(boolean hold) {
    List.of(loading, surveying, measuring, stills, jobs).forEach(queue -> queue.hold(hold));
  }

  boolean areIdle() {
    return all().stream().allMatch(queue -> queue.current() == null);
  }

  /** Ends every lane, with one last thing on that of the stills. */
  void stop(Runnable lastStill) {
    all().forEach(queue -> queue.stop(queue.equals(stills) ? lastStill : () -> {}));
    // A mesh that is being opened cannot be stopped, and holds nothing that outlives the process.
    all().forEach(queue -> queue.ends(queue.equals(opening) ? Duration.ofSeconds(1) : PATIENCE));
  }

  private List<TaskQueue> all() {
    return List.of(opening, loading, surveying, quick, picking, measuring, stills, jobs);
  }
}
