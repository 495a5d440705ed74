package org.relievo.viewer.internal.interactive.task;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Passes callbacks from any thread to the thread that owns the window. */
public final class CallbackQueue {
  private final Queue<Runnable> callbacks = new ConcurrentLinkedQueue<>();
  private final Runnable wake;

  /** A queue that calls {@code wake} whenever a callback is posted. */
  public CallbackQueue(Runnable wake) {
    this.wake = wake;
  }

  public void post(Runnable callback) {
    callbacks.add(callback);
    wake.run();
  }

  public void wake() {
    wake.run();
  }

  /** Runs the posted callbacks. Call it on the owning thread. */
  public void deliver() {
    for (Runnable callback = callbacks.poll(); callback != null; callback = callbacks.poll()) {
      callback.run();
    }
  }
}
