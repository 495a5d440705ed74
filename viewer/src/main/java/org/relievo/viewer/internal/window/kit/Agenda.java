package org.relievo.viewer.internal.window.kit;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** What the window's loop has still to do. With nothing on it, the loop sleeps until an event. */
public final class Agenda {
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final Runnable wake;
  private double alarm = Double.POSITIVE_INFINITY;

  public Agenda(Runnable wake) {
    this.wake = wake;
  }

  /** Seconds, from an arbitrary start. */
  public static double now() {
    return System.nanoTime() * 1e-9;
  }

  /** Runs a task on the window's thread, outside any pass of ImGui. Any thread may call this. */
  public void later(Runnable task) {
    tasks.add(task);
    wake.run();
  }

  /** Asks for a turn of the loop by a time. Ask on every turn until then. */
  public void wakeAt(double time) {
    alarm = Math.min(alarm, time);
  }

  /** Runs the tasks that wait. One that fails does not stop the others. Says if there were any. */
  public boolean run(Consumer<RuntimeException> failed) {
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
  public double takeRest() {
    double rest = tasks.isEmpty() ? alarm - now() : 0;
    alarm = Double.POSITIVE_INFINITY;
    return rest;
  }
}
