package org.relievo.processing.internal.outofcore;

import org.relievo.processing.internal.neighbors.Neighborhood;

/** Computes a few values for a point from its nearest neighbours. Each thread has its own. */
public interface NeighborhoodKernel {
  /** Stores each value at {@code outputs[channel][index]}. */
  void compute(Neighborhood neighborhood, float[][] outputs, int index);

  /** Whether it asks for the principal axes, which are then found for several points at a time. */
  default boolean usesPrincipalAxes() {
    return false;
  }
}
