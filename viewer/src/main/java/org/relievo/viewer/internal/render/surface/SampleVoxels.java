package org.relievo.viewer.internal.render.surface;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * Merges {@link PixelSamples} into voxels of a fixed size in logical pixels, so that what is worked
 * out from their neighbours is the same at any scale. The voxels are themselves samples, of a
 * coarser grid whose cells may hold several, one behind another.
 */
final class SampleVoxels {
  private static final double SIDE_LOGICAL = 1.5;

  /** The side of a voxel, in the samples' pixels. */
  final double side;

  /** The mean of each voxel's samples. */
  final PixelSamples means;

  /** For each sample, its voxel. */
  final int[] voxelOf;

  private final PixelSamples samples;
  private final double perSide;

  /** The corner of the grid. It is aligned to the view axis, so that tiles agree. */
  private final double originX;

  private final double originY;
  private final int columns;

  /** For each row of cells, how many of its voxels come before each cell; null if it has none. */
  private final int[] @Nullable [] beforeInRow;

  SampleVoxels(PixelSamples samples, Workers workers) {
    this.samples = samples;
    Viewport fine = samples.viewport;
    side = Math.max(1, SIDE_LOGICAL * fine.scale());
    perSide = 1 / side;
    double axisColumn = Math.ceil(fine.centerX() / side);
    double axisRow = Math.ceil(fine.centerY() / side);
    originX = fine.centerX() - axisColumn * side;
    originY = fine.centerY() - axisRow * side;
    columns = (int) ((fine.width() - originX) / side) + 1;
    int rows = (int) ((fine.height() - originY) / side) + 1;
    voxelOf = new int[samples.count()];
    beforeInRow = new int[rows][];
    workers.forEach(rows, VoxelRow::new, VoxelRow::group);
    int[] first = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      int[] before = beforeInRow[row];
      first[row + 1] = first[row] + (before == null ? 0 : before[columns]);
    }
    Viewport coarse =
        new Viewport(
            columns, rows, axisColumn, axisRow, fine.focal() / side, fine.perspective(), 1);
    means = new PixelSamples(coarse, first[rows], false);
    workers.forEach(rows, VoxelRow::new, (state, row) -> state.average(row, first[row], means));
  }

  /** A position in cells. The offset keeps rounding from moving it across an edge in one tile. */
  private double inCells(float pixels, double origin) {
    return (pixels - origin + 0x1p-12) * perSide;
  }

  /** One thread's work on a row of cells. */
  private final class VoxelRow {
    private final int[] lastInCell = new int[columns];
    private int[] members = {};
    private int[] previous = {};

    /** For each voxel: its count, and its sums of x, y, nearness, red, green and blue. */
    private double[] sums = {};

    /** Lists the samples of a row of cells, and returns how many there are. */
    private int listMembers(int row) {
      int top = Math.max(0, Math.min(samples.height, (int) (originY + row * side - 0.001)));
      int bottom = Math.min(samples.height, (int) (originY + (row + 1) * side) + 1);
      int end = samples.firstOfRow(Math.max(top, bottom));
      if (members.length < end - samples.firstOfRow(top)) {
        members = new int[2 * (end - samples.firstOfRow(top))];
        previous = new int[members.length];
      }
      int count = 0;
      for (int sample = samples.firstOfRow(top); sample < end; sample++) {
        members[count] = sample;
        count += (int) inCells(samples.y[sample], originY) == row ? 1 : 0;
      }
      return count;
    }

    /** Numbers the voxels of a row from 0. */
    void group(int row) {
      int count = listMembers(row);
      if (count == 0) {
        return;
      }
      Arrays.fill(lastInCell, -1);
      for (int i = 0; i < count; i++) {
        int column = (int) inCells(samples.x[members[i]], originX);
        previous[i] = lastInCell[column];
        lastInCell[column] = i;
      }
      int[] before = new int[columns + 1];
      for (int column = 0; column < columns; column++) {
        int next = before[column];
        for (int left = lastInCell[column]; left >= 0; next++) {
          left = takeFrontVoxel(left, next);
        }
        before[column + 1] = next;
      }
      beforeInRow[row] = before;
    }

    /** Gives a voxel the front samples of a list, and returns the list of the others. */
    private int takeFrontVoxel(int head, int voxel) {
      float front = PixelSamples.NOTHING;
      for (int i = head; i >= 0; i = previous[i]) {
        float nearness = samples.nearness[members[i]];
        front = nearness > front ? nearness : front;
      }
      float back = front - (float) side / samples.depthScale(front);
      int others = -1;
      for (int i = head; i >= 0; ) {
        int next = previous[i];
        if (samples.nearness[members[i]] < back) {
          previous[i] = others;
          others = i;
        } else {
          voxelOf[members[i]] = voxel;
        }
        i = next;
      }
      return others;
    }

    /** Writes the means of a row, whose voxels start at a number. */
    void average(int row, int first, PixelSamples into) {
      int[] before = beforeInRow[row];
      if (before == null) {
        Arrays.fill(into.before, row * columns, (row + 1) * columns, first);
        return;
      }
      for (int column = 0; column < columns; column++) {
        into.before[row * columns + column] = first + before[column];
      }
      int voxels = before[columns];
      sums = sums.length < 7 * voxels ? new double[14 * voxels] : sums;
      Arrays.fill(sums, 0, 7 * voxels, 0);
      for (int i = 0, count = listMembers(row); i < count; i++) {
        add(members[i], 7 * voxelOf[members[i]]);
        voxelOf[members[i]] += first;
      }
      for (int voxel = 0; voxel < voxels; voxel++) {
        writeMean(7 * voxel, into, first + voxel);
      }
    }

    private void add(int sample, int at) {
      int color = samples.colors[sample];
      sums[at]++;
      sums[at + 1] += inCells(samples.x[sample], originX);
      sums[at + 2] += inCells(samples.y[sample], originY);
      sums[at + 3] += samples.nearness[sample];
      sums[at + 4] += color >> 16 & 0xff;
      sums[at + 5] += color >> 8 & 0xff;
      sums[at + 6] += color & 0xff;
    }

    /** Positions are rounded down to the precision of samples, and so stay in their cell. */
    private void writeMean(int at, PixelSamples into, int voxel) {
      double share = 1 / sums[at];
      into.x[voxel] = (int) (sums[at + 1] * share * PixelSamples.STEPS) / PixelSamples.STEPS;
      into.y[voxel] = (int) (sums[at + 2] * share * PixelSamples.STEPS) / PixelSamples.STEPS;
      into.nearness[voxel] = (float) (sums[at + 3] * share);
      into.colors[voxel] =
          (int) (sums[at + 4] * share + 0.5) << 16
              | (int) (sums[at + 5] * share + 0.5) << 8
              | (int) (sums[at + 6] * share + 0.5);
    }
  }
}
