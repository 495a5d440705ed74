package org.relievo.viewer.internal.interactive;

import java.util.Map;
import org.relievo.processing.internal.measure.FileCoordinates;

/**
 * An original point that was picked, or a position on a triangle.
 *
 * @param triangle its number in the mesh, or -1 for a point
 * @param attributes empty unless they were asked for
 */
public record PickedPoint(
    String layer, FileCoordinates position, int triangle, Map<String, Double> attributes) {}
