package org.relievo.processing.internal.octree;

import org.relievo.io.internal.util.Progress;

/** Combines the steps of a build into one rising fraction. Any report may cancel by throwing. */
final class BuildProgress {
  private static final long TOTAL = 10_000;

  private final Progress progress;
  private long reported;
  private double from;
  private double to;
  private long work;
  private long done;

  BuildProgress(Progress progress) {
    this.progress = progress;
  }

  /** Starts a step that ends at that fraction of the whole, after about that much work. */
  synchronized void beginStep(double end, long expectedWork) {
    from = to;
    to = end;
    work = Math.max(1, expectedWork);
    done = 0;
    advance(0);
  }

  synchronized void advance(long amount) {
    done = Math.min(work, done + amount);
    reported = Math.max(reported, Math.round(TOTAL * (from + (to - from) * done / work)));
    progress.report("Indexing", reported, TOTAL);
  }

  /** Reports again, which gives the listener a chance to cancel. */
  void checkCanceled() {
    advance(0);
  }
}
