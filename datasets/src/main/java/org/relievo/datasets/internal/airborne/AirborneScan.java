package org.relievo.datasets.internal.airborne;

import java.util.List;
import org.relievo.datasets.internal.synthesis.Dice;
import org.relievo.datasets.internal.synthesis.PointStream;
import org.relievo.datasets.internal.synthesis.SimulatedScan;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.PointSource;

/** Shares a number of points out among the flight lines, and each line's among parts. */
public final class AirborneScan implements SimulatedScan.Scanner {
  // Where the landscape's own origin lies in the CRS.
  public static final double EASTING = 578_300;
  public static final double NORTHING = 5_742_250;
  public static final double ELEVATION = 90;

  /** The standard deviation of ranges, in metres. */
  public static final double RANGE_NOISE = 0.012;

  private static final List<Attribute> ATTRIBUTES =
      List.of(
          new Attribute(Attributes.INTENSITY, Attribute.Type.UINT16),
          new Attribute(Attributes.RETURN_NUMBER, Attribute.Type.UINT8),
          new Attribute(Attributes.NUMBER_OF_RETURNS, Attribute.Type.UINT8),
          new Attribute(Attributes.CLASSIFICATION, Attribute.Type.UINT8),
          new Attribute(Attributes.GPS_TIME, Attribute.Type.FLOAT64),
          new Attribute(Attributes.RED, Attribute.Type.UINT16),
          new Attribute(Attributes.GREEN, Attribute.Type.UINT16),
          new Attribute(Attributes.BLUE, Attribute.Type.UINT16));

  private final List<Strip> strips = Landscape.INSTANCE.strips();
  private final long[] stripPoints = new long[strips.size()];
  private final int[] partsBefore = new int[strips.size() + 1];
  private final long seed;
  private final long partPoints;

  /** Metres between pulses on the ground, counting both lines that see a place. */
  private final double spacing;

  private AirborneScan(long points, long seed) {
    this.seed = seed;
    double expected = 0;
    for (Strip strip : strips) {
      expected += strip.expectedPoints();
    }
    spacing = Math.sqrt(expected / 2 / Math.max(1, points));
    // Each part starts a new scan line, so it should hold many of them.
    partPoints = Math.max(1 << 16, (long) (16 * Math.sqrt((double) points)));
    long left = points;
    for (int i = 0; i < stripPoints.length; i++) {
      double share = strips.get(i).expectedPoints() / expected;
      stripPoints[i] = i == stripPoints.length - 1 ? left : (long) (points * share);
      left -= stripPoints[i];
      partsBefore[i + 1] = partsBefore[i] + (int) ((stripPoints[i] + partPoints - 1) / partPoints);
    }
  }

  public static PointSource open(long points, long seed) {
    AirborneScan scan = new AirborneScan(points, seed);
    int parts = scan.partsBefore[scan.strips.size()];
    return new SimulatedScan("simulated airborne scan", ATTRIBUTES, points, parts, scan);
  }

  @Override
  public void scan(int part, PointStream out) {
    int strip = 0;
    while (part >= partsBefore[strip + 1]) {
      strip++;
    }
    long first = (part - partsBefore[strip]) * partPoints;
    new Sweep(strips.get(strip), stripPoints[strip], spacing, new Dice(seed, part), out)
        .run(first, Math.min(first + partPoints, stripPoints[strip]));
  }
}
