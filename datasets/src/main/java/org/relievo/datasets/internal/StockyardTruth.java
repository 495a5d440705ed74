package org.relievo.datasets.internal;

import org.relievo.datasets.internal.yard.Yard;
import org.relievo.datasets.internal.yard.YardScan;

/** What the stockyard scan is a scan of, in its own coordinates. It holds for every seed. */
public final class StockyardTruth {
  /** The standard deviation of each point's height. */
  public static final double NOISE = YardScan.NOISE;

  /** The apex of the conical pile. */
  public static final Landmark PILE = onSurface("Pile", Yard.PILE.x(), Yard.PILE.y());

  public static final double PILE_RADIUS = Yard.PILE.radius();
  public static final double PILE_VOLUME = Yard.PILE.volume();

  /** The bottom of the conical pit. */
  public static final Landmark PIT = onSurface("Pit", Yard.PIT.x(), Yard.PIT.y());

  public static final double PIT_RADIUS = Yard.PIT.radius();
  public static final double PIT_VOLUME = Yard.PIT.volume();

  /** The south-west corner of the container's level roof, whose long side runs east. */
  public static final Landmark CONTAINER = onSurface("Container", Yard.BOX_WEST, Yard.BOX_SOUTH);

  public static final double CONTAINER_LENGTH = Yard.BOX_LENGTH;
  public static final double CONTAINER_WIDTH = Yard.BOX_WIDTH;

  private StockyardTruth() {}

  /** The height of the topmost surface. */
  public static double height(double x, double y) {
    return Yard.LEVEL + Yard.height(x - Yard.EAST, y - Yard.NORTH);
  }

  private static Landmark onSurface(String name, double x, double y) {
    return new Landmark(name, Yard.EAST + x, Yard.NORTH + y, Yard.LEVEL + Yard.height(x, y));
  }
}
