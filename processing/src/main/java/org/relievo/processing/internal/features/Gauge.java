package org.relievo.processing.internal.features;

import org.relievo.processing.internal.neighbours.Neighbourhood;

/** Turns a neighbourhood into one value for each of some channels, for one thread. */
interface Gauge {
  void measure(Neighbourhood around, float[][] channels, int index);
}
