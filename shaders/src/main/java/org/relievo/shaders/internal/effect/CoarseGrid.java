package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * A coarse grid that covers a lens's pixels. It hangs from the view axis and not from a corner, so
 * it lies in the same place in the picture at any scale, with any margin and in any tile.
 *
 * @param cellSize in device pixels, and not always whole
 * @param originX the left edge of the first cell, at or before pixel 0
 */
record CoarseGrid(double cellSize, double originX, double originY, int columns, int rows) {
  /** The first cell is a multiple of so many from the axis, for patterns that repeat over cells. */
  private static final int PERIOD = 4;

  /** Cells of so many logical pixels, but never finer than the device's. */
  static CoarseGrid of(Viewport viewport, int logicalSide) {
    double side = Math.max(1, logicalSide * viewport.scale());
    double x = origin(viewport.centerX(), side);
    double y = origin(viewport.centerY(), side);
    int columns = (int) Math.ceil((viewport.width() - x) / side);
    int rows = (int) Math.ceil((viewport.height() - y) / side);
    return new CoarseGrid(side, x, y, columns, rows);
  }

  private static double origin(double center, double side) {
    double period = PERIOD * side;
    return center - Math.ceil(center / period) * period;
  }

  Texture texture(Gpu gpu, Texture.TextureFormat format) {
    return gpu.texture(format, columns, rows);
  }

  /** As cells.glsl takes it. */
  double[] uniform() {
    return new double[] {originX, originY, cellSize};
  }
}
