package org.relievo.viewer.internal.render.raster;

import org.relievo.io.PointBatch;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.FrameState;

/** One thread's batch in eye space, and those of its points that may show. */
final class ProjectedBatch {
  private final FrameState frame;
  private final Viewport viewport;
  private final float radiusPerSpacing;

  double[] x = {};
  double[] y = {};
  double[] z = {};

  /** The rest hold one entry for each candidate; this one is its place in the batch. */
  int[] points = {};

  /** Its column and row, in sixteenths of a pixel. */
  int[] columns = {};

  int[] rows = {};
  int[] colors = {};
  int[] details = {};

  ProjectedBatch(FrameState frame, Viewport viewport) {
    this.frame = frame;
    this.viewport = viewport;
    this.radiusPerSpacing = SplatSizes.radiusPerSpacing(frame.spacing());
  }

  /** Projects a batch, and returns how many of its points land on the lens's grid. */
  int project(PointBatch batch) {
    int size = batch.size();
    if (x.length < size) {
      x = new double[size];
      y = new double[size];
      z = new double[size];
      points = new int[size];
      columns = new int[size];
      rows = new int[size];
      colors = new int[size];
      details = new int[size];
    }
    frame.camera().toEye(batch, x, y, z);
    return cull(size);
  }

  private int cull(int size) {
    double nearest = Math.max(frame.camera().nearestDepth(), -PackedSeed.DEEPEST);
    double focal = 16 * viewport.focal();
    double centreX = 16 * viewport.centerX();
    double centreY = 16 * viewport.centerY();
    double width = 16.0 * viewport.width();
    double height = 16.0 * viewport.height();
    boolean perspective = viewport.perspective();
    int count = 0;
    for (int i = 0; i < size; i++) {
      double depth = z[i];
      double scale = perspective ? focal / depth : focal;
      double column = x[i] * scale + centreX;
      double row = y[i] * scale + centreY;
      if (column >= 0
          && column < width
          && row >= 0
          && row < height
          && depth > nearest
          && depth < PackedSeed.DEEPEST) {
        points[count] = i;
        columns[count] = (int) column;
        rows[count++] = (int) row;
      }
    }
    return count;
  }

  /** Fills {@link #colors} for the first so many {@link #points}. */
  void paint(int layer, PointBatch batch, int count) {
    frame.colors().colorizer(layer).paint(batch, points, count, colors);
  }

  /** The radius of a point of the batch, in working units. */
  float radius(PointBatch batch, int point) {
    return radiusPerSpacing
        * frame.spacing().at(batch.x()[point], batch.y()[point], batch.z()[point]);
  }
}
