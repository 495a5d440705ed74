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

/** Samples one part of the wall: its face from west to east, its niche's sides, or its rim. */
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
  private static final double THICKNESS = 0.38;
  private static final double RIM_LENGTH = 2 * (Bond.HEIGHT + Bond.HALF_LENGTH);
  private static final double RIM_AREA = RIM_LENGTH * THICKNESS;
  private static final double FACE_AREA = 2 * Bond.HALF_LENGTH * Bond.HEIGHT;
  private static final double AREA = FACE_AREA + REVEAL_AREA + RIM_AREA;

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
    for (long i = part * PART_POINTS; i < Math.min(points, (part + 1) * PART_POINTS); i++) {
      double swept = AREA * (i + 0.5) / points;
      double across = Dice.spread(i);
      if (swept < FACE_AREA) {
        sampleFace(swept / Bond.HEIGHT - Bond.HALF_LENGTH, across * Bond.HEIGHT);
      } else if (swept < FACE_AREA + REVEAL_AREA) {
        sampleReveal((swept - FACE_AREA) / Masonry.NICHE_DEPTH, across);
      } else {
        sampleRim((swept - FACE_AREA - REVEAL_AREA) / THICKNESS, across);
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
    double sky = 0.92 - 0.14 * shareOfDepth - 0.1 * intoStoneUp;
    double depth = Masonry.NICHE_DEPTH + 0.01;
    sampleBehind(along, up, intoStoneAlong, intoStoneUp, depth, shareOfDepth, sky);
  }

  /** Goes up the west end, along the top and down the east end. */
  private void sampleRim(double distance, double shareOfDepth) {
    double fromMiddle = distance - RIM_LENGTH / 2;
    double belowTop = Math.abs(fromMiddle) - Bond.HALF_LENGTH;
    if (belowTop < 0) {
      sampleBehind(fromMiddle, Bond.HEIGHT, 0, -1, THICKNESS, shareOfDepth, 1.12);
    } else {
      double side = Math.signum(fromMiddle);
      double up = Bond.HEIGHT - belowTop;
      sampleBehind(side * Bond.HALF_LENGTH, up, -side, 0, THICKNESS, shareOfDepth, 0.86);
    }
  }

  /**
   * Samples a surface that runs back from an edge of the face.
   *
   * @param intoAlong the unit vector from that surface into the stone, with {@code intoUp}
   * @param sky how brightly the surface is lit, where the face has 1
   */
  private void sampleBehind(
      double along,
      double up,
      double intoAlong,
      double intoUp,
      double depth,
      double shareOfDepth,
      double sky) {
    masonry.moveToFace(along + 0.001 * intoAlong, up + 0.001 * intoUp);
    double out = mix(masonry.out, -depth, shareOfDepth);
    masonry.moveToReturn(along + 0.03 * intoAlong, up + 0.03 * intoUp, out);
    // The stains run on around the corner.
    StonePainter.paint(masonry, along + out * intoAlong, up - out * intoUp, paint);
    paint.illuminate(sky, sky, sky);
    record(along - masonry.out * intoAlong, up - masonry.out * intoUp, out);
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
