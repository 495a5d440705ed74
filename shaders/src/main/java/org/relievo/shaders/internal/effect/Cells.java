package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Program;
import org.relievo.shaders.internal.gl.Texture;

/**
 * A coarse grid that covers a lens's pixels. It hangs from the view axis and not from a corner, so
 * it lies in the same place in the picture at any scale, with any margin and in any tile.
 *
 * @param side in device pixels, and not always whole
 * @param originX the left edge of the first cell, at or before pixel 0
 */
record Cells(double side, double originX, double originY, int columns, int rows) {
  /** In logical pixels: the first cell starts at a multiple of this from the axis. */
  private static final int PERIOD = 8;

  /** Cells of 1, 2, 4 or 8 logical pixels. */
  static Cells of(Lens lens, int logicalSide) {
    double side = logicalSide * lens.scale();
    double x = origin(lens.centreX(), lens);
    double y = origin(lens.centreY(), lens);
    int columns = (int) Math.ceil((lens.width() - x) / side);
    int rows = (int) Math.ceil((lens.height() - y) / side);
    return new Cells(side, x, y, columns, rows);
  }

  private static double origin(double centre, Lens lens) {
    double period = PERIOD * lens.scale();
    return centre - Math.ceil(centre / period) * period;
  }

  Texture texture(Gpu gpu, Texture.Format format) {
    return gpu.texture(format, columns, rows);
  }

  /** Sets the uniforms of cells.glsl. */
  Program applyTo(Program program) {
    return program.set("u_cellOrigin", originX, originY).set("u_cellSide", side);
  }
}
