package org.relievo.viewer.internal.render.camera;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * Transforms the working frame to eye space, which has x right, y down and z away. It works in
 * double precision relative to the camera, so coordinates in the millions lose nothing.
 *
 * @param origin in the working frame: the eye in perspective, and otherwise the target
 * @param span the height of the view: at depth 1 in perspective, and at any depth otherwise
 * @param targetDepth the eye depth of the target
 * @param nearestDepth nothing at or before this eye depth is drawn
 */
public record Camera(
    Vector3dc origin,
    CameraAxes axes,
    double exaggeration,
    boolean perspective,
    double span,
    double targetDepth,
    double nearestDepth) {

  /** An orthographic camera with this one's axes and exaggeration. */
  public Camera orthographic(Vector3dc target, double height, double nearest) {
    return new Camera(target, axes, exaggeration, false, height, 0, nearest);
  }

  /** The viewport for a picture of this many device pixels. */
  public Viewport viewport(int width, int height, double scale) {
    return new Viewport(
        width, height, width / 2.0, height / 2.0, height / span, perspective, scale);
  }

  public Vector3d toEye(Vector3dc working) {
    Vector3d offset = working.sub(origin, new Vector3d()).mul(1, 1, exaggeration);
    return new Vector3d(
        offset.dot(axes.right()), offset.dot(axes.down()), offset.dot(axes.forward()));
  }

  /** The inverse of {@link #toEye(Vector3dc)}. */
  public Vector3d toWorking(Vector3dc eye) {
    return axes.toWorld(eye.x(), eye.y(), eye.z()).div(1, 1, exaggeration).add(origin);
  }

  /** The working-frame position that appears on a pixel of a viewport, at an eye depth. */
  public Vector3d unproject(Viewport viewport, double x, double y, double depth) {
    double pixels = viewport.pixelsPerUnit(depth);
    return toWorking(
        new Vector3d((x - viewport.centerX()) / pixels, (y - viewport.centerY()) / pixels, depth));
  }

  double heightAtTarget() {
    return perspective ? span * targetDepth : span;
  }

  /** The centre of one occupied cell, in eye space. */
  public Vector3d toEye(OccupiedCells cells, int cell) {
    double[][] centers = cells.centers();
    return toEye(
        new Vector3d(cells.origin()).add(centers[0][cell], centers[1][cell], centers[2][cell]));
  }

  /** Takes a normal from the working frame to eye space, in place. Its length may change. */
  public void normalToEye(Vector3d normal) {
    normal.z /= exaggeration;
    normal.set(normal.dot(axes.right()), normal.dot(axes.down()), normal.dot(axes.forward()));
  }

  /** Writes the eye coordinates of a batch into three arrays. */
  public void toEye(PointBatch batch, double[] x, double[] y, double[] z) {
    project(batch, axes.right(), x);
    project(batch, axes.down(), y);
    project(batch, axes.forward(), z);
  }

  /** Projects onto one axis at a time, as such a simple loop is vectorised. */
  private void project(PointBatch batch, Vector3dc axis, double[] out) {
    double[] x = batch.x();
    double[] y = batch.y();
    double[] z = batch.z();
    double originX = origin.x();
    double originY = origin.y();
    double originZ = origin.z();
    double perX = axis.x();
    double perY = axis.y();
    double perZ = axis.z() * exaggeration;
    int size = batch.size();
    for (int i = 0; i < size; i++) {
      out[i] = (x[i] - originX) * perX + (y[i] - originY) * perY + (z[i] - originZ) * perZ;
    }
  }
}
