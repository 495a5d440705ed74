package org.relievo.processing.internal.lod;

import org.relievo.processing.internal.features.Surroundings.Meter;

/**
 * Turns the steps of a build into one figure that only rises. Any report may cancel, by throwing.
 */
final class Progress {
  private static final long TOTAL = 10_000;

  private final Meter meter;
  private long shown;
  private double from;
  private double to;
  private long work;
  private long done;

  Progress(Meter meter) {
    this.meter = meter;
  }

  /** Starts a step that ends at that fraction of the whole, after about that much work. */
  synchronized void begin(double end, long expectedWork) {
    from = to;
    to = end;
    work = Math.max(1, expectedWork);
    done = 0;
    advance(0);
  }

  synchronized void advance(long amount) {
    done = Math.min(work, done + amount);
    shown = Math.max(shown, Math.round(TOTAL * (from + (to - from) * done / work)));
    meter.report("indexing", shown, TOTAL);
  }

  /** Gives the meter a chance to cancel. */
  void pulse() {
    advance(0);
  }
}
