package org.relievo.viewer.internal.render.mesh;

import java.util.Arrays;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.mesh.CornerNormals;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraAxes;

/**
 * A mesh's positions and normals, for any camera with one exaggeration. The file's own positions
 * serve with no copy, unless the working frame turns or projects them.
 */
public final class MeshGeometry {
  private static final int RUN_CORNERS = 1 << 13;

  private final Mesh mesh;
  private final PointBatch positions;

  /** The frame that takes the positions to working coordinates. */
  private final WorkingFrame frame;

  private final Vector3dc stretch;
  private final WorkingFrame working;
  private final double exaggeration;
  private @Nullable CornerNormals normals;

  /** For a level of detail, each corner's normal in 3 x 10 bits. Otherwise empty. */
  private int[] inheritedNormals = {};

  public MeshGeometry(Mesh mesh, WorkingFrame working, double exaggeration) {
    this.mesh = mesh;
    this.working = working;
    this.exaggeration = exaggeration;
    boolean linear = !working.turnsOrProjects();
    positions = linear ? mesh.vertices() : working.positionsOf(mesh.vertices());
    frame = linear ? working : WorkingFrame.of(null, false);
    double height = frame.heightScale() * exaggeration;
    stretch = frame.yUp() ? new Vector3d(1, height, 1) : new Vector3d(1, 1, height);
  }

  /**
   * A level of detail, whose triangles keep the normals that they have here. Their own would be
   * rough, since merging vertices leaves slivers and folds.
   *
   * @param sourceTriangles for each of its triangles, the one that it was in this mesh
   */
  public MeshGeometry simplified(Mesh coarse, int[] sourceTriangles, Workers workers) {
    int[] codes = new int[3 * sourceTriangles.length];
    if (inheritedNormals.length > 0) {
      Arrays.setAll(
          codes, corner -> inheritedNormals[3 * sourceTriangles[corner / 3] + corner % 3]);
    } else {
      workers.forEach(
          (codes.length + RUN_CORNERS - 1) / RUN_CORNERS,
          normals(workers)::reader,
          (reader, run) -> inherit(reader, sourceTriangles, run * RUN_CORNERS, codes));
    }
    MeshGeometry level = new MeshGeometry(coarse, working, exaggeration);
    level.inheritedNormals = codes;
    return level;
  }

  private static void inherit(
      CornerNormals.NormalReader reader, int[] sourceTriangles, int from, int[] codes) {
    float[] normal = new float[3];
    for (int corner = from; corner < Math.min(codes.length, from + RUN_CORNERS); corner++) {
      reader.at(3 * sourceTriangles[corner / 3] + corner % 3, normal, 0);

      for (int axis = 0; axis < 3; axis++) {
        codes[corner] |= (((int) (normal[axis] * 511 + 512.5f) - 512) & 0x3ff) << (10 * axis);
      }
    }
  }

  /** One component of an inherited normal, in 511ths. */
  static float component(int normal, int axis) {
    return normal << (22 - 10 * axis) >> 22;
  }

  int[] inheritedNormals() {
    return inheritedNormals;
  }

  public Mesh mesh() {
    return mesh;
  }

  PointBatch positions() {
    return positions;
  }

  /** The normals, which {@link #rotation} takes to eye space. The first call computes them. */
  public synchronized CornerNormals normals(Workers workers) {
    if (normals == null) {
      normals = new CornerNormals(positions, mesh.triangles(), stretch, workers);
    }
    return normals;
  }

  synchronized boolean hasNormals() {
    return normals != null;
  }

  /** The rotation from the positions' axes to a camera's. */
  public Matrix3d rotation(Camera camera) {
    CameraAxes axes = camera.axes();
    Matrix3d rotation = new Matrix3d(axes.right(), axes.down(), axes.forward()).transpose();
    return frame.yUp() ? rotation.mul(new Matrix3d(1, 0, 0, 0, 0, 1, 0, -1, 0)) : rotation;
  }

  /** The matrix that takes an offset from the {@link #origin} to eye space. */
  Matrix3d toEye(Camera camera) {
    return rotation(camera).scale(stretch);
  }

  /** The origin of eye space, among the positions. */
  Vector3d origin(Camera camera) {
    return new Vector3d(frame.toFile(camera.origin()));
  }
}
