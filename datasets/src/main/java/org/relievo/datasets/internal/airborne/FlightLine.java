package org.relievo.datasets.internal.airborne;

import java.util.Arrays;
import java.util.List;
import org.relievo.datasets.internal.airborne.ConvexShape.ShapeBounds;

/**
 * One pass of the aircraft, north or south, and the shapes that each of its pulses may meet.
 *
 * <p>Swaths overlap by half and the scanner looks ahead, so each position is seen from two opposite
 * sides.
 */
final class FlightLine {
  static final int COUNT = 5;

  private static final double SPACING = 2 * LandscapeMap.HALF_WIDTH / (COUNT - 1);
  private static final double ALTITUDE = 340;
  private static final double LOOK_AHEAD = Math.tan(Math.toRadians(18));

  /** Adjusted standard GPS time, on a morning in June 2024. */
  private static final double TAKE_OFF = 402_480_000;

  private static final double SECONDS_PER_LINE = 12;
  private static final double SECONDS_BETWEEN_LINES = 150;

  // Pulses and shapes are binned by where the scanner sees them on the plane z = 0.
  private static final double BIN = 2.5;
  private static final double HALF_SWATH = SPACING + 70;
  private static final double HALF_LENGTH = LandscapeMap.HALF_DEPTH + 45;
  private static final int COLUMNS = (int) (2 * HALF_SWATH / BIN);
  private static final int ROWS = (int) (2 * HALF_LENGTH / BIN);
  private static final ConvexShape[] NO_SHAPES = {};

  final int number;
  private final double trackX;
  private final int northward;
  private final ConvexShape[][] bins = new ConvexShape[COLUMNS * ROWS][];

  FlightLine(int number, List<ConvexShape> shapes) {
    this.number = number;
    trackX = number * SPACING - LandscapeMap.HALF_WIDTH;
    northward = number % 2 == 0 ? 1 : -1;
    Arrays.fill(bins, NO_SHAPES);
    for (ConvexShape shape : shapes) {
      ShapeBounds bounds = shape.bounds();
      if (Math.abs(bounds.x() - trackX) < SPACING + bounds.halfWidth()) {
        bin(shape);
      }
    }
  }

  static double startTime(int number) {
    return TAKE_OFF + number * SECONDS_BETWEEN_LINES;
  }

  /** The GPS time at which this fraction of the line has been flown. */
  double time(double progress) {
    return startTime(number) + progress * SECONDS_PER_LINE;
  }

  double west() {
    return Math.max(trackX - SPACING, -LandscapeMap.HALF_WIDTH);
  }

  double east() {
    return Math.min(trackX + SPACING, LandscapeMap.HALF_WIDTH);
  }

  /** The pulses in a scan line, rounded so that those of neighbouring flight lines keep in step. */
  long pulsesAcross(double metersApart) {
    return Math.round((east() - west()) / SPACING) * Math.max(1, Math.round(SPACING / metersApart));
  }

  /** Where the scanner is looking when this fraction of the line has been flown. */
  double y(double progress) {
    return northward * (2 * progress - 1) * LandscapeMap.HALF_DEPTH;
  }

  /** Aims the ray from its foot at the aircraft, and returns the shapes that it may hit. */
  ConvexShape[] aim(UpwardRay ray) {
    ray.slopeX = (trackX - ray.footX) / (ALTITUDE - ray.footZ);
    ray.slopeY = -northward * LOOK_AHEAD;
    return bins[row(ray.y(-ray.footZ)) * COLUMNS + column(ray.x(-ray.footZ))];
  }

  private void bin(ConvexShape shape) {
    ShapeBounds bounds = shape.bounds();
    double lean = (bounds.x() - trackX) / (ALTITUDE - bounds.z());
    double x = bounds.x() + lean * bounds.z();
    double y = bounds.y() + northward * LOOK_AHEAD * bounds.z();
    double top = bounds.z() + bounds.halfHeight();
    double reachX = shape.shadowHalfWidth(lean) * ALTITUDE / (ALTITUDE - top);
    double reachY = shape.shadowHalfWidth(LOOK_AHEAD);
    for (int row = row(y - reachY); row <= row(y + reachY); row++) {
      for (int column = column(x - reachX); column <= column(x + reachX); column++) {
        ConvexShape[] before = bins[row * COLUMNS + column];
        ConvexShape[] after = Arrays.copyOf(before, before.length + 1);
        after[before.length] = shape;
        bins[row * COLUMNS + column] = after;
      }
    }
  }

  private int column(double x) {
    return Math.max(0, Math.min(COLUMNS - 1, (int) ((x - trackX + HALF_SWATH) / BIN)));
  }

  private static int row(double y) {
    return Math.max(0, Math.min(ROWS - 1, (int) ((y + HALF_LENGTH) / BIN)));
  }
}
