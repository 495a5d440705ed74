package org.relievo.datasets.internal.airborne;

/**
 * An opaque convex body, such as a wing of a house: the space behind all its faces. It has no floor
 * and so meets the ground on any slope.
 *
 * @param eaves the height at which its walls end
 */
record ConvexSolid(ShapeBounds bounds, SolidFace[] faces, double eaves, BuildingMaterial material)
    implements ConvexShape {
  @Override
  public double shadowHalfWidth(double lean) {
    return bounds.halfWidth() + Math.abs(lean) * bounds.halfHeight();
  }

  @Override
  public double intersect(UpwardRay ray) {
    double top = Double.POSITIVE_INFINITY;
    double bottom = 0;
    for (SolidFace face : faces) {
      double approach = face.approach(ray);
      double outside = face.signedDistance(ray.footX, ray.footY, ray.footZ);
      if (approach == 0) {
        if (outside > 0) {
          return MISS;
        }
        continue;
      }
      double crossing = -outside / approach;
      if (approach > 0 && crossing < top) {
        top = crossing;
      } else if (approach < 0 && crossing > bottom) {
        bottom = crossing;
      }
    }
    return top > bottom ? top : MISS;
  }

  /** How far a position is outside the face that it is farthest outside; negative within. */
  double signedDistance(double x, double y, double z) {
    return faceAt(x, y, z).signedDistance(x, y, z);
  }

  /** The face with the greatest signed distance: on the surface, the one the position lies on. */
  SolidFace faceAt(double x, double y, double z) {
    SolidFace nearest = faces[0];
    double farthest = Double.NEGATIVE_INFINITY;
    for (SolidFace face : faces) {
      double outside = face.signedDistance(x, y, z);
      if (outside > farthest) {
        farthest = outside;
        nearest = face;
      }
    }
    return nearest;
  }
}
