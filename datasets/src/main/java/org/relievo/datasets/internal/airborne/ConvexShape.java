package org.relievo.datasets.internal.airborne;

/** Something convex that stands on the ground or above it. */
sealed interface ConvexShape permits Foliage, ConvexSolid {
  double MISS = Double.NEGATIVE_INFINITY;

  /** A box, by its centre and its half sizes. */
  record ShapeBounds(double x, double y, double z, double halfWidth, double halfHeight) {}

  ShapeBounds bounds();

  /** The half width of the shadow that it casts on a level, along an axis that light leans on. */
  double shadowHalfWidth(double slope);

  /** The height above the ray's foot at which light coming down it strikes, or {@link #MISS}. */
  double intersect(UpwardRay ray);
}
