package org.relievo.processing.internal.measure;

/**
 * The volumes above and below a base surface, inside an outline in plan.
 *
 * @param gapFraction the fraction of the area that has no points nearby, and was interpolated
 */
public record CutFillVolume(double above, double below, double area, double gapFraction) {}
