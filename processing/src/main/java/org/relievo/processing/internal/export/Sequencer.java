package org.relievo.processing.internal.export;

import org.relievo.io.RelievoException;

/** Lets numbered tasks through one at a time, in order. */
final class Sequencer {
  private int current;
  private boolean cancelled;

  /** Returns true once all earlier tasks have passed, or false if one of them never will. */
  synchronized boolean await(int task) {
    try {
      while (current != task && !cancelled) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RelievoException("interrupted", e);
    }
    return !cancelled;
  }

  synchronized void pass() {
    current++;
    notifyAll();
  }

  synchronized void cancel() {
    cancelled = true;
    notifyAll();
  }
}
