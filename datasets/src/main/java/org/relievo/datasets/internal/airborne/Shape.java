package org.relievo.datasets.internal.airborne;

/** Something convex that stands on the ground or above it. */
sealed interface Shape permits Foliage, Solid {
  double MISS = Double.NEGATIVE_INFINITY;

  /** A box, by its centre and its half sizes. */
  record Bounds(double x, double y, double z, double halfWidth, double halfHeight) {}

  Bounds bounds();

  /** The half width of the shadow that it casts on a level, along an axis that light leans on. */
  double reach(double lean);

  /** The height above the ray's foot at which light coming down it strikes, or {@link #MISS}. */
  double strike(Ray ray);
}
