package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.Profiles.clamp;

import org.relievo.datasets.internal.synthesis.Dice;

/**
 * Swings the scanner's mirror from side to side along a flight line.
 *
 * @param points how many the whole line gives
 * @param spacing metres between pulses on the ground, counting both lines that see a place
 */
record Sweep(Strip strip, long points, double spacing) {
  /** Makes the line's points from {@code first} up to {@code end}. */
  void run(long first, long end, Dice dice, Recorder recorder) {
    FlightLine line = strip.line;
    long columns = line.pulsesAcross(2 * spacing);
    Pulse pulse = new Pulse();
    long column = 0;
    for (long next = first; next < end; column = column + 1 == columns ? 0 : column + 1) {
      double progress = strip.progress((next + 0.5) / points);
      aimAndFire(pulse, column, columns, progress, dice);
      int echoes = (int) Math.min(pulse.echoes, end - next);
      for (int echo = 0; echo < echoes; echo++) {
        recorder.recordEcho(pulse, echo, echoes, line.time(progress));
      }
      next += echoes;
    }
  }

  private void aimAndFire(Pulse pulse, long column, long columns, double progress, Dice dice) {
    FlightLine line = strip.line;
    // Neighbouring lines fill each other's gaps.
    double phase = line.number % 2 == 0 ? 0.25 : 0.75;
    double across = (column + phase + dice.between(-0.12, 0.12)) / columns;
    double wobble = dice.between(-0.2, 0.2) * spacing / (2 * Plan.HALF_DEPTH);
    double x = line.west() + (line.east() - line.west()) * across;
    pulse.fire(line, x, line.y(clamp(progress + wobble)), dice);
  }
}
