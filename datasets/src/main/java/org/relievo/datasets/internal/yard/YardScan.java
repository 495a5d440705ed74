package org.relievo.datasets.internal.yard;

import java.util.List;
import java.util.stream.Stream;
import org.relievo.datasets.internal.synthesis.Dice;
import org.relievo.datasets.internal.synthesis.Noise;
import org.relievo.datasets.internal.synthesis.Paint;
import org.relievo.datasets.internal.synthesis.PointStream;
import org.relievo.datasets.internal.synthesis.SimulatedScan;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.PointSource;

/** Samples one part of the yard: its surface from west to east, or the container's sides. */
public final class YardScan {
  /** The standard deviation of heights, in metres. */
  public static final double NOISE = 0.003;

  private static final int PART_POINTS = 1 << 16;
  private static final double PLAN_AREA = 4 * Yard.HALF_WIDTH * Yard.HALF_DEPTH;
  private static final double SIDES_LENGTH = 2 * (Yard.BOX_LENGTH + Yard.BOX_WIDTH);
  private static final double AREA = PLAN_AREA + SIDES_LENGTH * Yard.BOX_TOP;
  private static final double SLAB = 5;
  private static final int CONCRETE = 0x70b4b2ab;
  private static final int JOINT = 0x40706e6a;
  private static final int SAND = 0x90d9b277;
  private static final int EARTH = 0x508d7358;
  private static final int STEEL = 0x603f7fb5;

  private static final List<Attribute> ATTRIBUTES =
      Stream.of(Attributes.INTENSITY, Attributes.RED, Attributes.GREEN, Attributes.BLUE)
          .map(name -> new Attribute(name, Attribute.Type.UINT16))
          .toList();

  private final Paint paint = new Paint();
  private final Dice dice;
  private final PointStream stream;

  private YardScan(Dice dice, PointStream stream) {
    this.dice = dice;
    this.stream = stream;
  }

  public static PointSource open(long points, long seed) {
    return new SimulatedScan(
        "simulated stockyard",
        ATTRIBUTES,
        points,
        (int) ((points + PART_POINTS - 1) / PART_POINTS),
        (part, out) -> new YardScan(new Dice(seed, part), out).scan(part, points));
  }

  private void scan(long part, long points) {
    for (long i = part * PART_POINTS; i < Math.min(points, (part + 1) * PART_POINTS); i++) {
      double swept = AREA * (i + 0.5) / points;
      double across = Dice.spread(i);
      if (swept < PLAN_AREA) {
        sampleTop(
            swept / (2 * Yard.HALF_DEPTH) - Yard.HALF_WIDTH, (2 * across - 1) * Yard.HALF_DEPTH);
      } else {
        sampleSide((swept - PLAN_AREA) / Yard.BOX_TOP, across);
      }
    }
  }

  private void sampleTop(double x, double y) {
    double fromJoint =
        Math.min(Math.abs(Math.IEEEremainder(x, SLAB)), Math.abs(Math.IEEEremainder(y, SLAB)));
    paint.set(fromJoint < 0.04 ? JOINT : CONCRETE);
    double spill = Math.hypot(x - Yard.PILE.x(), y - Yard.PILE.y()) - Yard.PILE.radius();
    paint.blend(SAND, spill < 0 ? 1 : 0.7 - 0.4 * spill + 0.5 * Noise.fractal(x, y, 2, 3));
    paint.blend(EARTH, -20 * Yard.PIT.at(x, y));
    paint.blend(STEEL, Yard.isUnderBox(x, y) ? 1 : 0);
    paint.lighten(1 + 0.07 * Noise.fractal(x + 50, y, 4, 4));
    record(x, y, Yard.height(x, y) + NOISE * dice.normal());
  }

  /** Goes around the container from its south-west corner. */
  private void sampleSide(double distance, double shareOfHeight) {
    boolean returning = distance > SIDES_LENGTH / 2;
    double gone = distance % (SIDES_LENGTH / 2);
    double along = Math.min(gone, Yard.BOX_LENGTH);
    double x = Yard.BOX_WEST + (returning ? Yard.BOX_LENGTH - along : along);
    double y = Yard.BOX_SOUTH + (returning ? Yard.BOX_WIDTH - (gone - along) : gone - along);
    paint.set(STEEL);
    paint.lighten(0.8 + 0.06 * Math.sin(gone * 22));
    record(x, y, Yard.FALL * x + shareOfHeight * (Yard.BOX_TOP - Yard.FALL * x));
  }

  private void record(double x, double y, double z) {
    stream.add(Yard.EAST + x, Yard.NORTH + y, Yard.LEVEL + z, paint);
  }
}
