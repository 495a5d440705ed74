package org.relievo.datasets.internal.airborne;

import org.relievo.datasets.internal.synthesis.Profiles;

/**
 * An upright ellipsoid of leaves, which a pulse may pass through. A crown is made of several.
 *
 * @param crownZ the height of the middle of the whole crown, below which leaves are darker
 */
record Foliage(Bounds bounds, int pigment, double crownZ) implements Shape {
  @Override
  public double reach(double lean) {
    return Profiles.length(bounds.halfWidth(), lean * bounds.halfHeight());
  }

  @Override
  public double strike(Ray ray) {
    double squash = bounds.halfWidth() / bounds.halfHeight();
    double centreHeight = bounds.z() - ray.footZ;
    double east = ray.x(centreHeight) - bounds.x();
    double north = ray.y(centreHeight) - bounds.y();
    double a = ray.leanX * ray.leanX + ray.leanY * ray.leanY + squash * squash;
    double b = east * ray.leanX + north * ray.leanY;
    double c = east * east + north * north - bounds.halfWidth() * bounds.halfWidth();
    double discriminant = b * b - a * c;
    return discriminant > 0 ? centreHeight + (Math.sqrt(discriminant) - b) / a : MISS;
  }
}
