package org.relievo.viewer.internal.measure;

import org.relievo.datasets.internal.Landmark;
import org.relievo.datasets.internal.yard.Stockyard;

/** The ground truth of the stockyard scan, in the scan's coordinates. It holds for every seed. */
public final class StockyardTruth {

  /** The apex of the conical pile. */
  public static final Landmark PILE = onSurface("Pile", Stockyard.PILE.x(), Stockyard.PILE.y());

  public static final double PILE_RADIUS = Stockyard.PILE.radius();
  public static final double PILE_VOLUME = volume(Stockyard.PILE);

  /** The bottom of the conical pit. */
  public static final Landmark PIT = onSurface("Pit", Stockyard.PIT.x(), Stockyard.PIT.y());

  public static final double PIT_RADIUS = Stockyard.PIT.radius();
  public static final double PIT_VOLUME = volume(Stockyard.PIT);

  /** The south-west corner of the container's level roof, whose long side runs east. */
  public static final Landmark CONTAINER =
      onSurface("Container", Stockyard.CONTAINER_WEST, Stockyard.CONTAINER_SOUTH);

  public static final double CONTAINER_LENGTH = Stockyard.CONTAINER_LENGTH;
  public static final double CONTAINER_WIDTH = Stockyard.CONTAINER_WIDTH;

  private StockyardTruth() {}

  /** The height of the topmost surface. */
  public static double height(double x, double y) {
    return Stockyard.LEVEL + Stockyard.height(x - Stockyard.EAST, y - Stockyard.NORTH);
  }

  private static Landmark onSurface(String name, double x, double y) {
    return new Landmark(
        name, Stockyard.EAST + x, Stockyard.NORTH + y, Stockyard.LEVEL + Stockyard.height(x, y));
  }

  /** The apron's slope shears a cone, which keeps its volume. */
  private static double volume(Stockyard.Cone cone) {
    return Math.PI * cone.radius() * cone.radius() * Math.abs(cone.height()) / 3;
  }
}
