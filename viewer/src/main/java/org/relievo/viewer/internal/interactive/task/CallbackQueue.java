package org.relievo.viewer.internal.interactive.task;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Carries results from any thread to the owning one. */
public final class CallbackQueue {
  private final Queue<Runnable> letters = new ConcurrentLinkedQueue<>();
  private final Runnable wake;

  /** A mailbox that wakes its owner whenever something has come. */
  public CallbackQueue(Runnable wake) {
    this.wake = wake;
  }

  public void post(Runnable letter) {
    letters.add(letter);
    wake.run();
  }

  public void wake() {
    wake.run();
  }

  /** Runs what has come, on the owning thread. */
  public void deliver() {
    for (Runnable letter = letters.poll(); letter != null; letter = letters.poll()) {
      letter.run();
    }
  }
}
