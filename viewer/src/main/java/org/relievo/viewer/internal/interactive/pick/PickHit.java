package org.relievo.viewer.internal.interactive.pick;

import org.joml.Vector3dc;

/** What was picked. */
public sealed interface PickHit {
  /** Its place among the scene's layers. */
  int layer();

  /** Its position in file coordinates. */
  double[] file();

  Vector3dc working();

  /** A point of a cloud, at exactly its source's position, with its part and its place in that. */
  record PointHit(int layer, double[] file, Vector3dc working, int part, int place)
      implements PickHit {}

  /**
   * A spot on a mesh.
   *
   * @param weights of the triangle's three corners; they sum to 1
   */
  record TriangleHit(int layer, double[] file, Vector3dc working, int triangle, double[] weights)
      implements PickHit {}
}
