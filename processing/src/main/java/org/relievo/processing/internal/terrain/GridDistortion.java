package org.relievo.processing.internal.terrain;

import org.joml.Matrix2d;
import org.joml.Matrix2dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * The distortion of a map's pixels: what a step across the grid is on the ground. It is constant
 * within blocks of pixels that are anchored to the world, so tiles agree where they meet.
 */
public final class GridDistortion {
  private static final int MAX_BLOCK = 64;

  /** In metres. The scale of Mercator at 60 degrees changes by 0.003% over this distance. */
  private static final double MAX_BLOCK_SIZE = 100;

  /** Smaller blocks would cost more than the pixels in them. */
  private static final int MIN_BLOCK = 8;

  /**
   * The distortion in one block.
   *
   * @param gradientToGround takes a gradient along the grid to the true one, east and north
   * @param inverseDistances for each cell that is searched for the horizon
   */
  record BlockDistortion(Matrix2dc gradientToGround, float[] inverseDistances) {}

  private final WorkingFrame frame;
  private final RasterGrid grid;
  private final int side;
  private final int across;

  /** Computed when first needed. Threads may race, since they get equal immutable values. */
  private final @Nullable BlockDistortion[] blocks;

  private GridDistortion(WorkingFrame frame, RasterGrid grid) {
    this.frame = frame;
    this.grid = grid;
    double pixels = MAX_BLOCK_SIZE * frame.unitsPerMeter() / grid.resolution();
    side = (int) Math.max(MIN_BLOCK, Math.min(MAX_BLOCK, pixels));
    across = grid.width() / side + 2;
    blocks = new BlockDistortion[across * (grid.height() / side + 2)];
  }

  /** The distortion of a grid in a map's frame, or null if its own distances are to be used. */
  public static @Nullable GridDistortion of(WorkingFrame frame, RasterGrid grid) {
    return frame.ground() == null ? null : new GridDistortion(frame, grid);
  }

  BlockDistortion at(int column, int row) {
    long east = Math.floorDiv(grid.column() + column, side);
    long south = Math.floorDiv(grid.row() + row, side);
    int index =
        (int)
            ((south - Math.floorDiv(grid.row(), side)) * across
                + east
                - Math.floorDiv(grid.column(), side));
    BlockDistortion block = blocks[index];
    if (block == null) {
      double size = side * grid.resolution();
      Matrix2d toGround =
          frame
              .toGround(
                  new Vector3d(((double) east + 0.5) * size, -((double) south + 0.5) * size, 0))
              .scale(frame.mapScale());
      block =
          new BlockDistortion(
              toGround.invert(new Matrix2d()).transpose(),
              TerrainKernel.inverseDistances(toGround, grid.resolution()));
      blocks[index] = block;
    }
    return block;
  }
}
