package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * A coarse grid that covers a lens's pixels. It hangs from the view axis and not from a corner, so
 * it lies in the same place in the picture at any scale, with any margin and in any tile.
 *
 * @param side in device pixels, and not always whole
 * @param originX the left edge of the first cell, at or before pixel 0
 */
record Cells(double side, double originX, double originY, int columns, int rows) {
  /** The first cell is a multiple of so many from the axis, for patterns that repeat over cells. */
  private static final int PERIOD = 4;

  /** Cells of so many logical pixels, but never finer than the device's. */
  static Cells of(Lens lens, int logicalSide) {
    double side = Math.max(1, logicalSide * lens.scale());
    double x = origin(lens.centreX(), side);
    double y = origin(lens.centreY(), side);
    int columns = (int) Math.ceil((lens.width() - x) / side);
    int rows = (int) Math.ceil((lens.height() - y) / side);
    return new Cells(side, x, y, columns, rows);
  }

  private static double origin(double centre, double side) {
    double period = PERIOD * side;
    return centre - Math.ceil(centre / period) * period;
  }

  Texture texture(Gpu gpu, Texture.Format format) {
    return gpu.texture(format, columns, rows);
  }

  /** As cells.glsl takes it. */
  double[] grid() {
    return new double[] {originX, originY, side};
  }
}
