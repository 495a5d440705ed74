package org.relievo.viewer.internal.render.mesh;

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
 * serve with no copy, unless they are in degrees, since the way from them to eye space is linear.
 */
public final class MeshGeometry {
  private final Mesh mesh;
  private final PointBatch positions;

  /** The frame that takes the positions to working coordinates. */
  private final WorkingFrame frame;

  private final Vector3dc stretch;
  private @Nullable CornerNormals normals;

  public MeshGeometry(Mesh mesh, WorkingFrame working, double exaggeration) {
    this.mesh = mesh;
    boolean linear = working.projection() == null;
    positions = linear ? mesh.vertices() : working.positionsOf(mesh.vertices());
    frame = linear ? working : WorkingFrame.of(null, false);
    double height = frame.heightScale() * exaggeration;
    stretch = frame.yUp() ? new Vector3d(1, height, 1) : new Vector3d(1, 1, height);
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
