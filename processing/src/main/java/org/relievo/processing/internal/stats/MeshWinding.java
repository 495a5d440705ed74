package org.relievo.processing.internal.stats;

import org.joml.Vector2d;
import org.joml.Vector3d;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * Which ways a scene's triangles face, by area. Their winding tells the scanned side, which a cloud
 * leaves to be guessed.
 */
final class MeshWinding {
  /** A larger mesh is sampled. */
  private static final int MAX_TRIANGLES = 6000;

  /** The cosine of the greatest slope of a floor, and of a ceiling, which may be a vault. */
  private static final double FLOOR_COSINE = 0.98;

  private static final double CEILING_COSINE = 0.7;

  /** The share of the area that floors must have in an interior, and so must ceilings. */
  private static final double MIN_LEVEL_SHARE = 0.12;

  /** The length of the level part of the mean normal, from which a surface has a front. */
  private static final double MIN_MEAN_NORMAL = 0.3;

  private final WorkingFrame frame;
  private final Vector3d normalSum = new Vector3d();
  private double area;

  /** For floors and for ceilings: the area, and the sum of height times area. */
  private final double[] floors = new double[2];

  private final double[] ceilings = new double[2];

  MeshWinding(Scene scene) {
    frame = scene.frame();
    for (Layer layer : scene.layers()) {
      Mesh mesh = layer.mesh();
      int count = mesh == null ? 0 : mesh.triangleCount();
      int taken = Math.min(count, MAX_TRIANGLES);
      for (int i = 0; mesh != null && i < taken; i++) {
        // A golden-ratio sequence does not fall into step with the rows of a gridded mesh.
        int triangle = taken == count ? i : (int) (i * 0.6180339887498949 % 1 * count);
        add(mesh, triangle, count / (double) taken);
      }
    }
  }

  private void add(Mesh mesh, int triangle, double weight) {
    Vector3d first = corner(mesh, 3 * triangle);
    Vector3d second = corner(mesh, 3 * triangle + 1);
    Vector3d third = corner(mesh, 3 * triangle + 2);
    double height = (first.z + second.z + third.z) / 3;
    Vector3d normal = second.sub(first).cross(third.sub(first)).mul(weight);
    double size = normal.length();
    if (Double.isFinite(size)) {
      area += size;
      normalSum.add(normal);
      if (normal.z > FLOOR_COSINE * size || normal.z < -CEILING_COSINE * size) {
        double[] sums = normal.z > 0 ? floors : ceilings;
        sums[0] += size;
        sums[1] += size * height;
      }
    }
  }

  private Vector3d corner(Mesh mesh, int corner) {
    PointBatch vertices = mesh.vertices();
    int vertex = mesh.triangles()[corner];
    Vector3d position =
        new Vector3d(vertices.x()[vertex], vertices.y()[vertex], vertices.z()[vertex]);
    if (frame.projection() != null) {
      return frame.toWorking(position);
    }
    frame.rotate(position);
    return position.mul(1, 1, frame.heightScale());
  }

  /** How far surfaces that face down lie above those that face up, or 0 if it is no interior. */
  double headroom() {
    double headroom = ceilings[1] / ceilings[0] - floors[1] / floors[0];
    return Math.min(floors[0], ceilings[0]) > MIN_LEVEL_SHARE * area
            && InteriorDetector.isForPeople(headroom, frame)
        ? headroom
        : 0;
  }

  /** The level unit vector that the surface mostly faces, or zero if it is closed or level. */
  Vector2d front() {
    Vector2d level = new Vector2d(normalSum.x, normalSum.y);
    // Terrain faces up whichever way it is wound.
    double sign = normalSum.z < -level.length() ? -1 : 1;
    return level.length() > MIN_MEAN_NORMAL * area ? level.normalize(sign) : new Vector2d();
  }
}
