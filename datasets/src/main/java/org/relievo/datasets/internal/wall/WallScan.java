package org.relievo.datasets.internal.wall;

import static org.relievo.datasets.internal.synthesis.Profiles.mix;
import static org.relievo.datasets.internal.synthesis.Profiles.step;

import java.util.List;
import org.relievo.datasets.internal.synthesis.Dice;
import org.relievo.datasets.internal.synthesis.Paint;
import org.relievo.datasets.internal.synthesis.PointStream;
import org.relievo.datasets.internal.synthesis.SimulatedScan;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.PointSource;

/** Samples one part of the wall: its face first, from west to east, then the sides of its niche. */
public final class WallScan {
  /** The standard deviation of ranges, in metres. */
  public static final double RANGE_NOISE = 0.001;

  private static final int PART_POINTS = 1 << 16;
  private static final double SCANNER_UP = 1.6;
  private static final double SCANNER_OUT = 9;
  private static final double JAMB = Bond.SPRING - Bond.SILL_TOP;
  private static final double ARCH = Math.PI * Bond.NICHE_RADIUS;
  private static final double REVEAL_LENGTH = 2 * JAMB + ARCH + 2 * Bond.NICHE_RADIUS;
  private static final double REVEAL_AREA = REVEAL_LENGTH * Masonry.NICHE_DEPTH;
  private static final double FACE_AREA = 2 * Bond.HALF_LENGTH * Bond.HEIGHT;

  /** The golden ratio's fraction in 64 bits. Its multiples spread any number of points evenly. */
  private static final long GOLDEN_STEP = 0x9E3779B97F4A7C15L;

  private static final List<Attribute> ATTRIBUTES =
      List.of(
          new Attribute(Attributes.INTENSITY, Attribute.Type.UINT16),
          new Attribute(Attributes.RED, Attribute.Type.UINT16),
          new Attribute(Attributes.GREEN, Attribute.Type.UINT16),
          new Attribute(Attributes.BLUE, Attribute.Type.UINT16));

  private final Masonry masonry = new Masonry();
  private final Paint paint = new Paint();
  private final Dice dice;
  private final PointStream stream;

  private WallScan(Dice dice, PointStream stream) {
    this.dice = dice;
    this.stream = stream;
  }

  public static PointSource open(long points, long seed) {
    return new SimulatedScan(
        "simulated masonry wall",
        ATTRIBUTES,
        points,
        (int) ((points + PART_POINTS - 1) / PART_POINTS),
        (part, out) -> new WallScan(new Dice(seed, part), out).scan(part, points));
  }

  private void scan(long part, long points) {
    long onFace = points - (long) (points * REVEAL_AREA / (REVEAL_AREA + FACE_AREA));
    for (long i = part * PART_POINTS; i < Math.min(points, (part + 1) * PART_POINTS); i++) {
      double across = ((i * GOLDEN_STEP) >>> 11) * 0x1p-53;
      if (i < onFace) {
        sampleFace((2 * (i + 0.5) / onFace - 1) * Bond.HALF_LENGTH, across * Bond.HEIGHT);
      } else {
        sampleReveal(REVEAL_LENGTH * (i - onFace + 0.5) / (points - onFace), across);
      }
    }
  }

  private void sampleFace(double along, double up) {
    double outside = Bond.outsideNiche(along, up);
    if (outside < 0) {
      masonry.moveToInfill(along, up);
    } else {
      masonry.moveToFace(along, up);
    }
    if (stream.wantsPaint()) {
      StonePainter.paint(masonry, along, up, paint);
      if (outside < 0) {
        double sky = mix(0.9, 0.7, step(-0.4, 0.05, outside) * step(0.6, 2.2, up));
        paint.illuminate(sky, sky, sky);
      }
    }
    record(along, up, masonry.out);
  }

  /** Goes up the west jamb, over the arch, down the east jamb and back along the sill. */
  private void sampleReveal(double distance, double shareOfDepth) {
    double angle = Math.PI * (1 - Math.max(0, Math.min(1, (distance - JAMB) / ARCH)));
    double intoStoneAlong = Math.cos(angle);
    double intoStoneUp = Math.sin(angle);
    double belowSpring = Math.max(0, Math.max(JAMB - distance, distance - JAMB - ARCH));
    double along = Bond.NICHE_ALONG + Bond.NICHE_RADIUS * intoStoneAlong;
    double up = Bond.SPRING + Bond.NICHE_RADIUS * intoStoneUp - belowSpring;
    if (belowSpring > JAMB) {
      along -= belowSpring - JAMB;
      up = Bond.SILL_TOP;
      intoStoneAlong = 0;
      intoStoneUp = -1;
    }
    masonry.moveToFace(along + 0.001 * intoStoneAlong, up + 0.001 * intoStoneUp);
    double out = mix(masonry.out, -Masonry.NICHE_DEPTH - 0.01, shareOfDepth);
    masonry.moveToReturn(along + 0.03 * intoStoneAlong, up + 0.03 * intoStoneUp, out);
    StonePainter.paint(masonry, along + out, up, paint);
    double sky = 0.92 - 0.14 * shareOfDepth - 0.1 * intoStoneUp;
    paint.illuminate(sky, sky, sky);
    record(along - masonry.out * intoStoneAlong, up - masonry.out * intoStoneUp, out);
  }

  private void record(double along, double up, double out) {
    double rise = up - SCANNER_UP;
    double depth = out - SCANNER_OUT;
    double stretch =
        RANGE_NOISE * dice.normal() / Math.sqrt(along * along + rise * rise + depth * depth);
    double measuredUp = up + stretch * rise;
    double measuredOut = out + stretch * depth;
    paint.attenuate(1 + 0.015 * dice.normal());
    stream.add(
        WallFrame.x(along + stretch * along),
        WallFrame.y(measuredUp, measuredOut),
        WallFrame.z(measuredUp, measuredOut),
        paint);
  }
}
