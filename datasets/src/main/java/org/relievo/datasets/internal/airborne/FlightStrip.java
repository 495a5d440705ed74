package org.relievo.datasets.internal.airborne;

import org.relievo.datasets.internal.synthesis.SplitMix64;

/**
 * A flight line, with an estimate of how its points are distributed along it.
 *
 * <p>Pulses over trees give more points than others. Knowing how many, any part can tell from a
 * point's number alone where the aircraft is, so that counts are exact and pulses evenly spread.
 */
final class FlightStrip {
  private static final int SLICES = 50;
  private static final double TRIAL_SPACING = 3;
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  final FlightLine line;

  /** The points before each slice of the line, at one pulse a square metre. */
  private final double[] pointsBefore = new double[SLICES + 1];

  FlightStrip(FlightLine line) {
    this.line = line;
    LaserPulse pulse = new LaserPulse();
    SplitMix64 random = new SplitMix64(0, line.number);
    double width = line.east() - line.west();
    double sliceArea = width * 2 * LandscapeMap.HALF_DEPTH / SLICES;
    int trials = (int) (sliceArea / (TRIAL_SPACING * TRIAL_SPACING));
    for (int slice = 0; slice < SLICES; slice++) {
      int points = 0;
      for (int i = 0; i < trials; i++) {
        double along = i * GOLDEN_RATIO - Math.floor(i * GOLDEN_RATIO);
        double x = line.west() + width * (i + 0.5) / trials;
        pulse.fire(line, x, line.y((slice + along) / SLICES), random);
        points += pulse.returnCount;
      }
      pointsBefore[slice + 1] = pointsBefore[slice] + sliceArea * points / trials;
    }
  }

  /** The points that the whole line gives at one pulse a square metre. */
  double expectedPoints() {
    return pointsBefore[SLICES];
  }

  /** The fraction of the line that has been flown after this fraction of its points. */
  double progress(double pointFraction) {
    double made = pointFraction * expectedPoints();
    int slice = Math.min(SLICES - 1, (int) (pointFraction * SLICES));
    while (pointsBefore[slice] > made) {
      slice--;
    }
    while (slice < SLICES - 1 && pointsBefore[slice + 1] < made) {
      slice++;
    }
    double within = (made - pointsBefore[slice]) / (pointsBefore[slice + 1] - pointsBefore[slice]);
    return (slice + within) / SLICES;
  }
}
