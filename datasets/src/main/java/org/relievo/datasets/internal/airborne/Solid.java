package org.relievo.datasets.internal.airborne;

/**
 * An opaque convex body, such as a wing of a house: the space behind all its faces. It has no floor
 * and so meets the ground on any slope.
 *
 * @param eaves the height at which its walls end
 */
record Solid(Bounds bounds, Face[] faces, double eaves, Finish finish) implements Shape {
  /** A plane, by its outward unit normal and its distance from the origin. */
  record Face(double east, double north, double up, double distance) {
    double outside(double x, double y, double z) {
      return east * x + north * y + up * z - distance;
    }

    boolean isWall() {
      return up < 0.3;
    }

    /** How far the ray moves out through the face for each metre that it rises. */
    double approach(Ray ray) {
      return east * ray.leanX + north * ray.leanY + up;
    }
  }

  @Override
  public double reach(double lean) {
    return bounds.halfWidth() + Math.abs(lean) * bounds.halfHeight();
  }

  @Override
  public double strike(Ray ray) {
    double top = Double.POSITIVE_INFINITY;
    double bottom = 0;
    for (Face face : faces) {
      double approach = face.approach(ray);
      double outside = face.outside(ray.footX, ray.footY, ray.footZ);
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

  /** The face that a place on the surface lies on; for a place outside, one that it is outside. */
  Face faceAt(double x, double y, double z) {
    Face nearest = faces[0];
    for (Face face : faces) {
      if (face.outside(x, y, z) > nearest.outside(x, y, z)) {
        nearest = face;
      }
    }
    return nearest;
  }
}
