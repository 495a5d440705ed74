package org.relievo.processing.internal.terrain;

import java.util.Locale;
import org.relievo.io.RelievoException;

/**
 * The parameters of a {@link TinInterpolator}. They are the same for every tile of a survey.
 *
 * @param spacing the spacing of the surface's points, and at least a quarter of a pixel
 * @param maxEdge the longest edge that a triangle may have
 * @param bridgesAllGaps whether long triangles are kept even where there are no points above them
 * @param usesHighestPoints whether only the highest point in each cell is used, as for a DSM
 * @param oversampled whether there are far more points than the pixels need
 */
public record TinParameters(
    double spacing,
    double maxEdge,
    boolean bridgesAllGaps,
    boolean usesHighestPoints,
    boolean oversampled) {
  /** The side of a bin, in spacings. Randomly placed points do not leave one empty by chance. */
  private static final double BIN_SPACINGS = 4;

  private static final double MAX_EDGE_METERS = 60;
  private static final double MAX_EDGE_SPACINGS = 300;

  /** The bins of a margin this wide take gigabytes, whether or not they hold points. */
  private static final int EDGE_LIMIT_SPACINGS = 20_000;

  /** Chooses the parameters, given the user's longest edge or 0, and a metre in working units. */
  public static TinParameters of(
      double spacing, double resolution, double maxEdge, double meter, boolean highest) {
    // Rounded to a power of the square root of 2, so that adding a file seldom changes other tiles.
    double rounded = Math.pow(2, Math.rint(2 * Math.log(spacing) / Math.log(2)) / 2);
    double used = Math.max(rounded, highest ? resolution : resolution / 4);
    if (maxEdge > EDGE_LIMIT_SPACINGS * used) {
      throw new RelievoException(
          String.format(
              Locale.ROOT,
              "--max-edge is over the limit of %,d times the spacing of the surface's points, which is %.3g here; choose a shorter one",
              EDGE_LIMIT_SPACINGS,
              used));
    }
    double gap = highest ? 0 : Math.min(MAX_EDGE_METERS * meter, MAX_EDGE_SPACINGS * used);
    double edge = maxEdge > 0 ? maxEdge : Math.max(3 * BIN_SPACINGS * used, gap);
    return new TinParameters(used, edge, maxEdge > 0, highest, rounded < resolution / 6);
  }

  double binSize() {
    return BIN_SPACINGS * spacing;
  }

  /** The largest circumradius of a small triangle. A larger circle contains a whole bin. */
  double smallRadius() {
    return Math.sqrt(2) * binSize();
  }

  /** The greatest distance at which a point can affect a pixel. */
  public double margin() {
    return 2 * maxEdge + 5 * binSize();
  }

  /** Whether only one point is kept in each cell, so that memory depends on the area alone. */
  public boolean thinsPoints() {
    return usesHighestPoints || oversampled;
  }
}
