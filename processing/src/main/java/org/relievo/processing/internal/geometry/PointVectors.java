package org.relievo.processing.internal.geometry;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.PointBatch;

/**
 * Reads JOML vectors from the points of a {@link PointBatch}. As in JOML, each method stores its
 * result in {@code dest} and returns that, so that loops allocate nothing.
 */
public final class PointVectors {
  private PointVectors() {}

  public static Vector3d position(PointBatch points, int i, Vector3d dest) {
    return dest.set(points.x()[i], points.y()[i], points.z()[i]);
  }

  public static void setPosition(PointBatch points, int i, Vector3dc position) {
    points.x()[i] = position.x();
    points.y()[i] = position.y();
    points.z()[i] = position.z();
  }

  /** The vector from one point to another. */
  public static Vector3d edge(PointBatch points, int from, int to, Vector3d dest) {
    return position(points, to, dest).sub(points.x()[from], points.y()[from], points.z()[from]);
  }

  /** The normal about which a triangle winds anticlockwise. Its length is twice the area. */
  public static Vector3d areaNormal(PointBatch points, int a, int b, int c, Vector3d dest) {
    return edge(points, a, b, dest)
        .cross(
            points.x()[c] - points.x()[a],
            points.y()[c] - points.y()[a],
            points.z()[c] - points.z()[a]);
  }

  /** A triangle's unit normal, or zero if it has no area. */
  public static Vector3d unitNormal(PointBatch points, int a, int b, int c, Vector3d dest) {
    return normalizeOrZero(areaNormal(points, a, b, c, dest));
  }

  /** Normalises a vector in place, but leaves a zero vector as it is, where JOML would give NaN. */
  public static Vector3d normalizeOrZero(Vector3d vector) {
    double length = vector.length();
    return length > 0 ? vector.mul(1 / length) : vector;
  }
}
