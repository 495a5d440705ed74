package org.relievo.io.internal.vector;

import java.util.List;

/**
 * An area in plan.
 *
 * @param rings the outline and then any holes, each as x, y, x, y and so on
 */
public record Polygon2D(List<double[]> rings) {}
