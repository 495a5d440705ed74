package org.relievo.io.internal.crs;

/**
 * The formulas of a map projection. They work in place on pairs of coordinates: degrees from the
 * datum's prime meridian, and metres east and north. A pair outside the domain becomes NaN.
 */
interface Projector {
  void forward(double[] pairs, int count);

  void inverse(double[] pairs, int count);
}
