package org.relievo.datasets.internal.airborne;

import java.util.List;
import org.relievo.datasets.internal.synthesis.ScanOutput;
import org.relievo.datasets.internal.synthesis.SimulatedScan;
import org.relievo.datasets.internal.synthesis.SplitMix64;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.PointSource;

/** The simulated airborne scan. It divides the points among flight lines, facades and parts. */
public final class AirborneScan implements SimulatedScan.PartSimulator {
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

  private final Landscape landscape = Landscape.get();
  private final LineScanSimulator[] scanners = new LineScanSimulator[FlightLine.COUNT];
  private final int[] partsBefore = new int[FlightLine.COUNT + 1];
  private final long seed;
  private final long partPoints;
  private final long facadePoints;

  private AirborneScan(long points, long seed) {
    this.seed = seed;
    // Expected counts are for one pulse a square metre from each line, and so two in all.
    double expected = 2 * landscape.facades().expectedPoints();
    for (FlightStrip strip : landscape.strips()) {
      expected += strip.expectedPoints();
    }
    double spacing = Math.sqrt(expected / 2 / Math.max(1, points));
    // Each part starts a new scan line, so it should hold many of them.
    partPoints = Math.max(1 << 16, (long) (16 * Math.sqrt((double) points)));
    long left = points;
    for (int i = 0; i < scanners.length; i++) {
      FlightStrip strip = landscape.strips().get(i);
      long linePoints = (long) (points * strip.expectedPoints() / expected);
      scanners[i] = new LineScanSimulator(strip, linePoints, spacing);
      left -= linePoints;
      partsBefore[i + 1] = partsBefore[i] + partsFor(linePoints);
    }
    facadePoints = left;
  }

  public static PointSource open(long points, long seed) {
    AirborneScan scan = new AirborneScan(points, seed);
    int parts = scan.partsBefore[FlightLine.COUNT] + scan.partsFor(scan.facadePoints);
    return new SimulatedScan("simulated airborne scan", ATTRIBUTES, points, parts, scan);
  }

  @Override
  public void scan(int part, ScanOutput out) {
    SplitMix64 random = new SplitMix64(seed, part);
    ReturnRecorder recorder = new ReturnRecorder(landscape.sunlight(), random, out);
    int line = 0;
    while (line < scanners.length && part >= partsBefore[line + 1]) {
      line++;
    }
    long first = (part - partsBefore[line]) * partPoints;
    long end = first + partPoints;
    if (line < scanners.length) {
      scanners[line].run(first, Math.min(end, scanners[line].points()), random, recorder);
    } else {
      landscape.facades().run(first, Math.min(end, facadePoints), facadePoints, recorder);
    }
  }

  private int partsFor(long points) {
    return (int) ((points + partPoints - 1) / partPoints);
  }
}
