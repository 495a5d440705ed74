package org.relievo.datasets.internal.yard;

import org.relievo.datasets.internal.synthesis.GradientNoise;
import org.relievo.datasets.internal.synthesis.ScanOutput;
import org.relievo.datasets.internal.synthesis.SimulatedScan;
import org.relievo.datasets.internal.synthesis.SimulatedScan.SurfaceSampler;
import org.relievo.datasets.internal.synthesis.SplitMix64;
import org.relievo.datasets.internal.synthesis.SurfaceColor;
import org.relievo.io.PointSource;

/** The simulated stockyard scan. It samples the surface, and then the container's sides. */
public final class StockyardScan implements SurfaceSampler {
  /** The standard deviation of heights, in metres. */
  private static final double NOISE = 0.003;

  private static final double PLAN_AREA = 4 * Stockyard.HALF_WIDTH * Stockyard.HALF_DEPTH;
  private static final double SIDES_LENGTH =
      2 * (Stockyard.CONTAINER_LENGTH + Stockyard.CONTAINER_WIDTH);
  private static final double AREA = PLAN_AREA + SIDES_LENGTH * Stockyard.CONTAINER_TOP;
  private static final double SLAB = 5;
  private static final int CONCRETE = 0x70b4b2ab;
  private static final int JOINT = 0x40706e6a;
  private static final int SAND = 0x90d9b277;
  private static final int EARTH = 0x508d7358;
  private static final int STEEL = 0x603f7fb5;

  private final SurfaceColor color = new SurfaceColor();
  private final SplitMix64 random;
  private final ScanOutput output;

  private StockyardScan(SplitMix64 random, ScanOutput output) {
    this.random = random;
    this.output = output;
  }

  public static PointSource open(long points, long seed) {
    return SimulatedScan.ofSurface("simulated stockyard", points, seed, AREA, StockyardScan::new);
  }

  @Override
  public void sample(double swept, double across) {
    if (swept < PLAN_AREA) {
      sampleTop(
          swept / (2 * Stockyard.HALF_DEPTH) - Stockyard.HALF_WIDTH,
          (2 * across - 1) * Stockyard.HALF_DEPTH);
    } else {
      sampleSide((swept - PLAN_AREA) / Stockyard.CONTAINER_TOP, across);
    }
  }

  private void sampleTop(double x, double y) {
    double fromJoint =
        Math.min(Math.abs(Math.IEEEremainder(x, SLAB)), Math.abs(Math.IEEEremainder(y, SLAB)));
    color.set(fromJoint < 0.04 ? JOINT : CONCRETE);
    double spill =
        Math.hypot(x - Stockyard.PILE.x(), y - Stockyard.PILE.y()) - Stockyard.PILE.radius();
    color.blend(SAND, spill < 0 ? 1 : 0.7 - 0.4 * spill + 0.5 * GradientNoise.fractal(x, y, 2, 3));
    color.blend(EARTH, -20 * Stockyard.PIT.at(x, y));
    color.blend(STEEL, Stockyard.isUnderContainer(x, y) ? 1 : 0);
    color.lighten(1 + 0.07 * GradientNoise.fractal(x + 50, y, 4, 4));
    record(x, y, Stockyard.height(x, y) + NOISE * random.nextGaussian());
  }

  /** Goes around the container from its south-west corner. */
  private void sampleSide(double distance, double heightFraction) {
    boolean returning = distance > SIDES_LENGTH / 2;
    double gone = distance % (SIDES_LENGTH / 2);
    double along = Math.min(gone, Stockyard.CONTAINER_LENGTH);
    double x = Stockyard.CONTAINER_WEST + (returning ? Stockyard.CONTAINER_LENGTH - along : along);
    double y =
        Stockyard.CONTAINER_SOUTH
            + (returning ? Stockyard.CONTAINER_WIDTH - (gone - along) : gone - along);
    color.set(STEEL);
    color.lighten(0.8 + 0.06 * Math.sin(gone * 22));
    double apron = Stockyard.SLOPE * x;
    record(x, y, apron + heightFraction * (Stockyard.CONTAINER_TOP - apron));
  }

  private void record(double x, double y, double z) {
    output.add(Stockyard.EAST + x, Stockyard.NORTH + y, Stockyard.LEVEL + z, color);
  }
}
