package org.relievo.viewer.internal.ui.widget;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** Tasks and a timer for the main loop. With neither, the loop sleeps until an input event. */
public final class UiTaskQueue {
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final Runnable wake;
  private double wakeTime = Double.POSITIVE_INFINITY;

  public UiTaskQueue(Runnable wake) {
    this.wake = wake;
  }

  /** The time in seconds, from an arbitrary origin. */
  public static double now() {
    return System.nanoTime() * 1e-9;
  }

  /** Queues a task for the window's thread, outside any ImGui pass. Any thread may call this. */
  public void post(Runnable task) {
    tasks.add(task);
    wake.run();
  }

  /** Wakes the main loop no later than this time. Call it on every iteration until then. */
  public void wakeAt(double time) {
    wakeTime = Math.min(wakeTime, time);
  }

  /** Runs the queued tasks, carrying on after a failure, and returns whether there were any. */
  public boolean runPending(Consumer<RuntimeException> onFailure) {
    boolean any = !tasks.isEmpty();
    for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
      try {
        task.run();
      } catch (RuntimeException e) {
        onFailure.accept(e);
      }
    }
    return any;
  }

  /** Returns how long the main loop may sleep, and clears the timer. */
  public double takeSleepSeconds() {
    double seconds = tasks.isEmpty() ? wakeTime - now() : 0;
    wakeTime = Double.POSITIVE_INFINITY;
    return seconds;
  }
}
