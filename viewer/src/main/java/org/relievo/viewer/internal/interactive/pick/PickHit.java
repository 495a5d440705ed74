package org.relievo.viewer.internal.interactive.pick;

import org.joml.Vector3dc;

/** The result of a pick: a point of a cloud, or a position on a triangle. */
public sealed interface PickHit {
  /** The index of its layer in the scene. */
  int layer();

  /** Its position in file coordinates. */
  double[] file();

  Vector3dc working();

  /** A point at exactly its source's position, with its part and its index in that part. */
  record PointHit(int layer, double[] file, Vector3dc working, int part, int indexInPart)
      implements PickHit {}

  /**
   * A position on a mesh.
   *
   * @param weights the barycentric weights of the triangle's corners, which sum to 1
   */
  record TriangleHit(int layer, double[] file, Vector3dc working, int triangle, double[] weights)
      implements PickHit {}
}
