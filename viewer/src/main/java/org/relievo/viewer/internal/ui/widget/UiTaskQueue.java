package org.relievo.viewer.internal.ui.widget;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** What the window's loop has still to do. With nothing on it, the loop sleeps until an event. */
public final class UiTaskQueue {
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final Runnable wake;
  private double wakeTime = Double.POSITIVE_INFINITY;

  public UiTaskQueue(Runnable wake) {
    this.wake = wake;
  }

  /** Seconds, from an arbitrary start. */
  public static double now() {
    return System.nanoTime() * 1e-9;
  }

  /** Runs a task on the window's thread, outside any pass of ImGui. Any thread may call this. */
  public void post(Runnable task) {
    tasks.add(task);
    wake.run();
  }

  /** Asks for a turn of the loop by a time. Ask on every turn until then. */
  public void wakeAt(double time) {
    wakeTime = Math.min(wakeTime, time);
  }

  /** Runs the tasks that wait. One that fails does not stop the others. Says if there were any. */
  public boolean runPending(Consumer<RuntimeException> failed) {
    boolean any = !tasks.isEmpty();
    for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
      try {
        task.run();
      } catch (RuntimeException e) {
        failed.accept(e);
      }
    }
    return any;
  }

  /** The seconds for which the loop may sleep. The alarm is then forgotten. */
  public double takeSleepSeconds() {
    double rest = tasks.isEmpty() ? wakeTime - now() : 0;
    wakeTime = Double.POSITIVE_INFINITY;
    return rest;
  }
}
