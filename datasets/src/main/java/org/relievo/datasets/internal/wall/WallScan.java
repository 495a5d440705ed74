package org.relievo.datasets.internal.wall;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.mix;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.smoothstep;

import org.relievo.datasets.internal.synthesis.ScanOutput;
import org.relievo.datasets.internal.synthesis.SimulatedScan;
import org.relievo.datasets.internal.synthesis.SimulatedScan.SurfaceSampler;
import org.relievo.datasets.internal.synthesis.SplitMix64;
import org.relievo.datasets.internal.synthesis.SurfaceColor;
import org.relievo.io.PointSource;

/** The simulated wall scan. It samples the face from the west, the niche's sides and the rim. */
public final class WallScan implements SurfaceSampler {
  /** The standard deviation of ranges, in metres. */
  private static final double RANGE_NOISE = 0.001;

  private static final double SCANNER_UP = 1.6;
  private static final double SCANNER_OUT = 9;
  private static final double JAMB = MasonryBond.ARCH_SPRING_HEIGHT - MasonryBond.SILL_TOP;
  private static final double ARCH = Math.PI * MasonryBond.NICHE_RADIUS;
  private static final double REVEAL_LENGTH = 2 * JAMB + ARCH + 2 * MasonryBond.NICHE_RADIUS;
  private static final double REVEAL_AREA = REVEAL_LENGTH * WallSurface.NICHE_DEPTH;
  private static final double THICKNESS = 0.38;
  private static final double RIM_LENGTH = 2 * (MasonryBond.HEIGHT + MasonryBond.HALF_LENGTH);
  private static final double RIM_AREA = RIM_LENGTH * THICKNESS;
  private static final double FACE_AREA = 2 * MasonryBond.HALF_LENGTH * MasonryBond.HEIGHT;
  private static final double AREA = FACE_AREA + REVEAL_AREA + RIM_AREA;

  private final WallSurface surface = new WallSurface();
  private final SurfaceColor color = new SurfaceColor();
  private final SplitMix64 random;
  private final ScanOutput output;

  private WallScan(SplitMix64 random, ScanOutput output) {
    this.random = random;
    this.output = output;
  }

  public static PointSource open(long points, long seed) {
    return SimulatedScan.ofSurface("simulated masonry wall", points, seed, AREA, WallScan::new);
  }

  @Override
  public void sample(double swept, double across) {
    if (swept < FACE_AREA) {
      sampleFace(swept / MasonryBond.HEIGHT - MasonryBond.HALF_LENGTH, across * MasonryBond.HEIGHT);
    } else if (swept < FACE_AREA + REVEAL_AREA) {
      sampleReveal((swept - FACE_AREA) / WallSurface.NICHE_DEPTH, across);
    } else {
      sampleRim((swept - FACE_AREA - REVEAL_AREA) / THICKNESS, across);
    }
  }

  private void sampleFace(double along, double up) {
    double outside = MasonryBond.outsideNiche(along, up);
    if (outside < 0) {
      surface.moveToInfill(along, up);
    } else {
      surface.moveToFace(along, up);
    }
    if (output.needsColor()) {
      StonePainter.paint(surface, along, up, color);
      if (outside < 0) {
        double sky = mix(0.9, 0.7, smoothstep(-0.4, 0.05, outside) * smoothstep(0.6, 2.2, up));
        color.illuminate(sky, sky, sky);
      }
    }
    record(along, up, surface.out);
  }

  /** Goes up the west jamb, over the arch, down the east jamb and back along the sill. */
  private void sampleReveal(double distance, double depthFraction) {
    double angle = Math.PI * (1 - Math.max(0, Math.min(1, (distance - JAMB) / ARCH)));
    double intoStoneAlong = Math.cos(angle);
    double intoStoneUp = Math.sin(angle);
    double belowSpring = Math.max(0, Math.max(JAMB - distance, distance - JAMB - ARCH));
    double along = MasonryBond.NICHE_ALONG + MasonryBond.NICHE_RADIUS * intoStoneAlong;
    double up =
        MasonryBond.ARCH_SPRING_HEIGHT + MasonryBond.NICHE_RADIUS * intoStoneUp - belowSpring;
    if (belowSpring > JAMB) {
      along -= belowSpring - JAMB;
      up = MasonryBond.SILL_TOP;
      intoStoneAlong = 0;
      intoStoneUp = -1;
    }
    double sky = 0.92 - 0.14 * depthFraction - 0.1 * intoStoneUp;
    double depth = WallSurface.NICHE_DEPTH + 0.01;
    sampleBehind(along, up, intoStoneAlong, intoStoneUp, depth, depthFraction, sky);
  }

  /** Goes up the west end, along the top and down the east end. */
  private void sampleRim(double distance, double depthFraction) {
    double fromMiddle = distance - RIM_LENGTH / 2;
    double belowTop = Math.abs(fromMiddle) - MasonryBond.HALF_LENGTH;
    if (belowTop < 0) {
      sampleBehind(fromMiddle, MasonryBond.HEIGHT, 0, -1, THICKNESS, depthFraction, 1.12);
    } else {
      double side = Math.signum(fromMiddle);
      double up = MasonryBond.HEIGHT - belowTop;
      sampleBehind(side * MasonryBond.HALF_LENGTH, up, -side, 0, THICKNESS, depthFraction, 0.86);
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
      double depthFraction,
      double sky) {
    surface.moveToFace(along + 0.001 * intoAlong, up + 0.001 * intoUp);
    double out = mix(surface.out, -depth, depthFraction);
    surface.moveToSideFace(along + 0.03 * intoAlong, up + 0.03 * intoUp, out);
    // The stains run on around the corner.
    StonePainter.paint(surface, along + out * intoAlong, up - out * intoUp, color);
    color.illuminate(sky, sky, sky);
    record(along - surface.out * intoAlong, up - surface.out * intoUp, out);
  }

  private void record(double along, double up, double out) {
    double rise = up - SCANNER_UP;
    double depth = out - SCANNER_OUT;
    double range = Math.sqrt(along * along + rise * rise + depth * depth);
    double stretch = RANGE_NOISE * random.nextGaussian() / range;
    double measuredUp = up + stretch * rise;
    double measuredOut = out + stretch * depth;
    color.attenuate(1 + 0.015 * random.nextGaussian());
    output.add(
        WallFrame.x(along + stretch * along),
        WallFrame.y(measuredUp, measuredOut),
        WallFrame.z(measuredUp, measuredOut),
        color);
  }
}
