package org.relievo.processing.internal.measure;

import org.joml.Vector3dc;

/**
 * A fitted plane, and the signed distances of a region's points from it.
 *
 * @param outlierCount the points that a robust fit left out. They count in everything but the RMS
 *     and the median distance
 * @param medianDistance the median absolute distance, to about a percent
 * @param beyondTolerance the points farther from the plane than the tolerance
 * @param hasTwoSurfaces whether much of the region has one surface behind another
 */
public record PlaneFitResult(
    FittedPlane plane,
    long pointCount,
    long outlierCount,
    double rms,
    double min,
    double max,
    double medianDistance,
    long beyondTolerance,
    boolean hasTwoSurfaces) {
  /** The same fit, with its positive side toward a position. */
  PlaneFitResult facing(Vector3dc toward) {
    return plane.distance(toward) >= 0
        ? this
        : new PlaneFitResult(
            plane.facing(toward),
            pointCount,
            outlierCount,
            rms,
            0 - max,
            0 - min,
            medianDistance,
            beyondTolerance,
            hasTwoSurfaces);
  }
}
