package org.relievo.processing.internal.export;

import org.relievo.io.RelievoException;

/** Makes numbered tasks on several threads take turns, in order of their numbers. */
final class Sequencer {
  private int current;
  private boolean cancelled;

  /** Unwinds a thread after another has failed. */
  static final class AbandonedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Waits until all earlier tasks have ended their turns. It throws if one of them has failed. */
  synchronized void await(int task) {
    try {
      while (current != task && !cancelled) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RelievoException("interrupted", e);
    }
    if (cancelled) {
      throw new AbandonedException();
    }
  }

  synchronized void endTurn() {
    current++;
    notifyAll();
  }

  synchronized void cancel() {
    cancelled = true;
    notifyAll();
  }
}
