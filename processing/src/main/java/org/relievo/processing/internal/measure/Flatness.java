package org.relievo.processing.internal.measure;

/**
 * A fitted plane, and the signed distances of a region's points from it.
 *
 * @param outliers the points that a robust fit left out. They count in all but the RMS and the
 *     typical distance
 * @param typical the median of the distances' sizes, to about a percent
 * @param beyond the points farther from the plane than the tolerance
 */
public record Flatness(
    Plane plane,
    long points,
    long outliers,
    double rms,
    double min,
    double max,
    double typical,
    long beyond) {}
