package org.relievo.processing.internal.features;

import org.relievo.processing.internal.neighbors.Neighborhood;

/** Turns a neighbourhood into one value for each of some channels, for one thread. */
interface NeighborhoodKernel {
  void compute(Neighborhood around, float[][] channels, int index);
}
