package org.relievo.processing.internal.measure;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntPredicate;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PointBatches;

/**
 * The surface of the points in an outline, without their strays. A cell has two by two columns of
 * voxels, and its height is the mean of theirs, so that a densely scanned wall does not outweigh
 * the ground beside it.
 */
final class CloudSurface {
  private static final double POINTS_PER_CELL = 6;

  /**
   * A column counts as its points, up to about their usual number. With equal weights, a column of
   * one point counts too much, which shifts an edge where the points lie in rows.
   */
  private static final double MAX_COLUMN_WEIGHT = 2;

  private static final double MAX_CELLS_INSIDE = 1 << 16;

  private final VolumeOutline outline;
  private final VoxelColumns voxels;
  private final PointBatch window = new PointBatch(List.of(), 0);

  final long pointCount;
  final StrayFilter strays;
  final SurfaceCells cells;

  /** Reads the points twice, or more often if some are left out or they fill too many voxels. */
  static CloudSurface read(VolumeOutline outline, RereadablePoints points) {
    LongAdder inside = new LongAdder();
    points.read(() -> batch -> inside.add(outline.inside(batch).size()));
    long count = inside.sum();
    CloudSurface first = read(outline, points, count, count);
    long kept = count - first.strays.strayPoints() - first.strays.secondSurfacePoints();
    // Cells sized for the points that are kept give the same volume as a scan without the others.
    return kept == count || kept > POINTS_PER_CELL * MAX_CELLS_INSIDE
        ? first
        : read(outline, points, count, kept);
  }

  private static CloudSurface read(
      VolumeOutline outline, RereadablePoints points, long count, long kept) {
    double wanted = Math.max(1, (double) kept) / POINTS_PER_CELL;
    double size = Math.sqrt(outline.polygon.area() / Math.min(MAX_CELLS_INSIDE, wanted));
    OutlineGrid grid = OutlineGrid.of(outline.polygon, size);
    double step = grid.size() / (wanted > MAX_CELLS_INSIDE ? 4 : 8);
    for (step = Math.max(step, outline.minSeparation / 2); ; step *= 2) {
      grid = OutlineGrid.of(outline.polygon, Math.max(size, 2 * step));
      VoxelTable table = new VoxelTable(grid.subdivided(), step);
      if (count > 0) {
        points.read(() -> batch -> table.add(outline.inside(batch)));
      }
      if (!table.overflowed()) {
        return new CloudSurface(outline, grid, table.toColumns(), count);
      }
    }
  }

  private CloudSurface(VolumeOutline outline, OutlineGrid grid, VoxelColumns voxels, long count) {
    this.outline = outline;
    this.voxels = voxels;
    pointCount = count;
    strays = new StrayFilter(voxels, outline);
    cells = new SurfaceCells(grid);
    // The voxels of one noisy surface lie in sheets, a step apart.
    double minSeparation = Math.max(outline.minSeparation, 1.5 * voxels.step);
    BitSet doubled = new BitSet();
    BitSet deep = new BitSet();
    for (int at = 0; at < grid.cellCount(); at++) {
      setMeanHeight(at);
      if (!Double.isNaN(cells.upper[at])) {
        TwoPlaneFit fit = TwoPlaneFit.of(gather(at, 2), minSeparation);
        doubled.set(at, fit.isDouble(minSeparation));
        deep.set(at, fit.all().sigma() > strays.link / 3 && depth(at) > strays.link);
      }
    }
    // Walls and narrow things pass the same tests, but only along a line of cells.
    doubled.stream()
        .filter(at -> grid.countAround(at, 1, doubled::get) >= 6)
        .forEach(cells.doubled::set);
    deep.stream()
        .filter(at -> grid.countAround(at, 1, deep::get) >= 8)
        .forEach(cells.scattered::set);
    for (int at = 0; at < grid.cellCount() && !cells.doubled.isEmpty(); at++) {
      if (!Double.isNaN(cells.upper[at]) && grid.countAround(at, 3, cells.doubled::get) > 0) {
        setBothHeights(at, TwoPlaneFit.of(gather(at, 2), minSeparation), doubled.get(at));
        cells.scattered.clear(at);
      }
    }
    cells.findGaps();
  }

  private int firstColumn(int cell) {
    int columns = cells.grid.columns();
    return 2 * (cell / columns) * voxels.grid.columns() + 2 * (cell % columns);
  }

  /** The voxels that are kept in a cell and a margin of columns, relative to its centre in plan. */
  private PointBatch gather(int cell, int margin) {
    double x = cells.grid.centerX(cell);
    double y = cells.grid.centerY(cell);
    window.setSize(0);
    IntPredicate add =
        column -> {
          for (int i = voxels.starts[column]; i < voxels.starts[column + 1]; i++) {
            if (!strays.detached.get(i)) {
              PointBatches.append(window, voxels.x[i] - x, voxels.y[i] - y, voxels.z[i]);
            }
          }
          return true;
        };
    voxels.grid.countIn(firstColumn(cell), -margin, 1 + margin, add);
    return window;
  }

  private double depth(int cell) {
    PointBatch own = gather(cell, 0);
    return PointBatches.bounds(own, 0, own.size()).size(2);
  }

  private void setMeanHeight(int cell) {
    double weights = 0;
    double sum = 0;
    double magnitudes = 0;
    double fewest = Double.POSITIVE_INFINITY;
    for (int quarter = 0; quarter < 4; quarter++) {
      int column = firstColumn(cell) + quarter / 2 * voxels.grid.columns() + quarter % 2;
      double points = 0;
      double x = 0;
      double y = 0;
      double z = 0;
      for (int i = voxels.starts[column]; i < voxels.starts[column + 1]; i++) {
        double weight = strays.detached.get(i) ? 0 : (double) voxels.points[i];
        points += weight;
        x += weight * voxels.x[i];
        y += weight * voxels.y[i];
        z += weight * voxels.z[i];
      }
      if (points > 0) {
        double height = z / points - outline.baseAt(x / points, y / points);
        double share = Math.min(points, MAX_COLUMN_WEIGHT);
        weights += share;
        sum += share * height;
        magnitudes += share * Math.abs(height);
        fewest = Math.min(fewest, points);
      }
    }
    if (weights > 0) {
      cells.upper[cell] = sum / weights;
      cells.lower[cell] = sum / weights;
      // With fewer points, noise about the base would count as cut and fill.
      cells.cancelled[cell] =
          fewest < POINTS_PER_CELL ? 0 : (magnitudes - Math.abs(sum)) / weights / 2;
    }
  }

  private void setBothHeights(int cell, TwoPlaneFit fit, boolean isDouble) {
    double x = cells.grid.centerX(cell);
    double y = cells.grid.centerY(cell);
    cells.cancelled[cell] = 0;
    PointBatch own = gather(cell, 0);
    double[] sums = new double[2];
    int[] counts = new int[2];
    for (int i = 0; i < own.size(); i++) {
      int side = fit.isUpper(own.x()[i], own.y()[i], own.z()[i]) ? 1 : 0;
      sums[side] += own.z()[i] - outline.baseAt(x + own.x()[i], y + own.y()[i]);
      counts[side]++;
    }
    for (int side = 0; side < 2; side++) {
      double[] heights = side == 1 ? cells.upper : cells.lower;
      HeightPlane plane = side == 1 ? fit.upper() : fit.lower();
      if (counts[side] > 0) {
        heights[cell] = sums[side] / counts[side];
      } else if (isDouble || (plane.count < fit.all().count && plane.leverage(0, 0) < 1)) {
        heights[cell] = plane.heightAt(0, 0) - outline.baseAt(x, y);
      }
    }
  }
}
