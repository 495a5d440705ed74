package org.relievo.processing.internal.terrain;

/**
 * How a surface is interpolated. All of it is the same for every tile of a survey.
 *
 * @param spacing of the surface's points, and at least a quarter of a pixel
 * @param maxEdge no triangle has a longer side
 * @param bridgesAllGaps whether long triangles count even where nothing stands over them
 * @param usesHighestPoints whether the surface is of the highest points, rather than of all that
 *     are given
 * @param oversampled whether there are far more points than any pixel needs
 */
public record TinParameters(
    double spacing,
    double maxEdge,
    boolean bridgesAllGaps,
    boolean usesHighestPoints,
    boolean oversampled) {
  /** In spacings: chance alone leaves no such square empty. */
  private static final double BIN = 4;

  private static final double LONGEST_METRES = 60;
  private static final double LONGEST_SPACINGS = 300;

  /**
   * The rules for a cloud.
   *
   * @param longest as the user gave it, or 0
   * @param metre its length in the working unit
   */
  public static TinParameters of(
      double spacing, double resolution, double longest, double metre, boolean highest) {
    // In steps, so that one more file seldom changes a survey's other tiles.
    double stepped = Math.pow(2, Math.rint(2 * Math.log(spacing) / Math.log(2)) / 2);
    double used = Math.max(stepped, highest ? resolution : resolution / 4);
    double usual =
        Math.max(
            3 * BIN * used,
            highest ? 0 : Math.min(LONGEST_METRES * metre, LONGEST_SPACINGS * used));
    return new TinParameters(
        used, longest > 0 ? longest : usual, longest > 0, highest, stepped < resolution / 6);
  }

  double binSize() {
    return BIN * spacing;
  }

  /** A circle with a greater radius holds a whole bin. */
  double smallRadius() {
    return Math.sqrt(2) * binSize();
  }

  /** How far away a point can change a pixel. */
  public double margin() {
    return 2 * maxEdge + 5 * binSize();
  }

  /** Whether points are kept one to a square, so that memory follows the area and not the cloud. */
  public boolean thinsPoints() {
    return usesHighestPoints || oversampled;
  }
}
