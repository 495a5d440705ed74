package org.relievo.processing.internal.measure;

import org.jspecify.annotations.Nullable;

/**
 * The volumes above and below a base surface, inside an outline in plan.
 *
 * @param gapFraction the fraction of the area that has no points nearby, and was interpolated
 * @param scatteredFraction the fraction of the area whose points fill a depth, as in vegetation
 * @param points what became of the points, or null if a mesh gave the whole surface
 * @param overlap null unless two surfaces overlap and both join the rest
 */
record CutFillVolume(
    double above,
    double below,
    double area,
    double gapFraction,
    double scatteredFraction,
    @Nullable PointUse points,
    @Nullable SurfaceOverlap overlap) {
  /**
   * The points in the outline, and those of them that were left out.
   *
   * @param strayFraction the strays' share, in which a dense cluster counts by its extent
   * @param detached the points of second surfaces that do not join the one measured
   */
  record PointUse(long inside, long strays, double strayFraction, long detached) {}

  /**
   * Two surfaces over a fraction of the area.
   *
   * @param otherNet the net volume of the one that was not measured
   */
  record SurfaceOverlap(double fraction, boolean usesUpper, double otherNet) {}
}
