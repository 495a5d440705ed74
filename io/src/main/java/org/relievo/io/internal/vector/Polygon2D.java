package org.relievo.io.internal.vector;

import java.util.List;

/**
 * A polygon in x and y, which may have holes.
 *
 * @param rings the outline and then any holes, each as x, y, x, y and so on
 */
public record Polygon2D(List<double[]> rings) {}
