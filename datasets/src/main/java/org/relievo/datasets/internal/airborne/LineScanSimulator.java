package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.clamp;

import org.relievo.datasets.internal.synthesis.SplitMix64;

/**
 * Simulates the scan lines of one flight line, as the mirror sweeps across the swath.
 *
 * @param points how many the whole line gives
 * @param spacing metres between pulses on the ground, counting both lines that see a position
 */
record LineScanSimulator(FlightStrip strip, long points, double spacing) {
  /** Generates the line's points from {@code first} up to {@code end}. */
  void run(long first, long end, SplitMix64 random, ReturnRecorder recorder) {
    FlightLine line = strip.line;
    long columns = line.pulsesAcross(2 * spacing);
    LaserPulse pulse = new LaserPulse();
    // Neighbouring lines fill each other's gaps.
    double phase = line.number % 2 == 0 ? 0.25 : 0.75;
    long column = 0;
    for (long next = first; next < end; column = column + 1 == columns ? 0 : column + 1) {
      double progress = strip.progress((next + 0.5) / points);
      double across = (column + phase + random.between(-0.12, 0.12)) / columns;
      double wobble = random.between(-0.2, 0.2) * spacing / (2 * LandscapeMap.HALF_DEPTH);
      double x = line.west() + (line.east() - line.west()) * across;
      pulse.fire(line, x, line.y(clamp(progress + wobble)), random);
      int returnCount = (int) Math.min(pulse.returnCount, end - next);
      for (int index = 0; index < returnCount; index++) {
        recorder.recordReturn(pulse, index, returnCount, line.time(progress));
      }
      next += returnCount;
    }
  }
}
