package org.relievo.processing.internal.measure;

/**
 * The space between a surface and a base, inside an outline in plan.
 *
 * @param gapFraction the share of the area that is away from any point, and was bridged
 */
public record CutFillVolume(double above, double below, double area, double gapFraction) {}
