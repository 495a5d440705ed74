package org.relievo.datasets.internal.airborne;

import org.relievo.datasets.internal.synthesis.ShapingFunctions;

/**
 * An upright ellipsoid of leaves, which a pulse may pass through. A crown is made of several.
 *
 * @param crownZ the height of the middle of the whole crown, below which leaves are darker
 */
record Foliage(ShapeBounds bounds, int color, double crownZ) implements ConvexShape {
  @Override
  public double shadowHalfWidth(double lean) {
    return ShapingFunctions.length(bounds.halfWidth(), lean * bounds.halfHeight());
  }

  @Override
  public double intersect(UpwardRay ray) {
    double squash = bounds.halfWidth() / bounds.halfHeight();
    double centerHeight = bounds.z() - ray.footZ;
    double east = ray.x(centerHeight) - bounds.x();
    double north = ray.y(centerHeight) - bounds.y();
    double a = ray.slopeX * ray.slopeX + ray.slopeY * ray.slopeY + squash * squash;
    double b = east * ray.slopeX + north * ray.slopeY;
    double c = east * east + north * north - bounds.halfWidth() * bounds.halfWidth();
    double discriminant = b * b - a * c;
    return discriminant > 0 ? centerHeight + (Math.sqrt(discriminant) - b) / a : MISS;
  }
}
