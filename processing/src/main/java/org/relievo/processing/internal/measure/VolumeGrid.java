package org.relievo.processing.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.geometry.HeightGrid;

/** Measures a volume on square cells, each with the mean height of its points above the base. */
public final class VolumeGrid {
  private static final double POINTS_PER_CELL = 6;
  private static final double MAX_CELLS = 1 << 20;
  private static final int SCANLINES_PER_ROW = 8;

  private final Vector3dc origin;
  private final SimplePolygon outline;
  private final double[] cornerHeights;
  private double cellSize;
  private int columns;
  private int rows;

  /** For each cell: its points, and the sums of their x, y and z from the origin. */
  private double[][] sums = {};

  /**
   * Creates a grid inside an outline of three or more corners.
   *
   * @param level the height of a level base, or NaN for one stretched across the corners
   * @throws UnmeasurableException if in plan the outline crosses itself or encloses nothing
   */
  public VolumeGrid(List<? extends Vector3dc> corners, double level) {
    origin = corners.get(0);
    outline = SimplePolygon.of(corners, new Vector3d(1, 0, 0), new Vector3d(0, 1, 0));
    cornerHeights =
        corners.stream().mapToDouble(at -> Double.isNaN(level) ? at.z() : level).toArray();
    Arrays.setAll(cornerHeights, i -> cornerHeights[i] - origin.z());
  }

  /** The bounds of all points that can affect the volume. */
  public BoundingBox bounds() {
    double left = origin.x() + outline.left;
    double bottom = origin.y() + outline.bottom;
    double right = left + outline.width();
    double top = bottom + outline.height();
    return new BoundingBox(left, bottom, -Double.MAX_VALUE, right, top, Double.MAX_VALUE);
  }

  /**
   * Reads the points twice, and throws if nothing lies in the outline. For meshes, the highest
   * triangle over each cell's centre counts.
   */
  public CutFillVolume measure(RereadablePoints points, @Nullable TriangleSource meshes) {
    LongAdder inside = new LongAdder();
    points.read(() -> batch -> inside.add(indicesInside(batch).length));
    double finest = Math.sqrt(outline.width() * outline.height() / MAX_CELLS);
    double byDensity =
        Math.sqrt(POINTS_PER_CELL * outline.area() / Math.max(1, inside.doubleValue()));
    cellSize = meshes == null ? Math.max(finest, byDensity) : finest;
    columns = (int) (outline.width() / cellSize) + 1;
    rows = (int) (outline.height() / cellSize) + 1;
    sums = new double[4][columns * rows];
    points.read(() -> this::add);
    if (meshes != null) {
      addMeshHeights(meshes);
    }
    return total();
  }

  private int[] indicesInside(PointBatch batch) {
    return IntStream.range(0, batch.size())
        .filter(i -> outline.contains(batch.x()[i] - origin.x(), batch.y()[i] - origin.y()))
        .toArray();
  }

  private void add(PointBatch batch) {
    int[] inside = indicesInside(batch);
    synchronized (this) {
      for (int i : inside) {
        add(batch.x()[i] - origin.x(), batch.y()[i] - origin.y(), batch.z()[i] - origin.z());
      }
    }
  }

  private void add(double x, double y, double z) {
    int at = row(y) * columns + column(x);
    sums[0][at]++;
    sums[1][at] += x;
    sums[2][at] += y;
    sums[3][at] += z;
  }

  private int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) ((x - outline.left) / cellSize)));
  }

  private int row(double y) {
    return Math.max(0, Math.min(rows - 1, (int) ((y - outline.bottom) / cellSize)));
  }

  private double centerX(int column) {
    return outline.left + (column + 0.5) * cellSize;
  }

  private void addMeshHeights(TriangleSource meshes) {
    double north = outline.bottom + rows * cellSize;
    HeightGrid tops = HeightGrid.empty(outline.left, north, cellSize, columns, rows);
    UnaryOperator<Vector3dc> local = corner -> corner.sub(origin, new Vector3d());
    meshes.forEach((a, b, c) -> tops.rasterizeMax(local.apply(a), local.apply(b), local.apply(c)));
    for (int at = 0; at < columns * rows; at++) {
      double x = tops.x(at % columns);
      double y = tops.y(at / columns);
      if (!Float.isNaN(tops.heights()[at]) && outline.contains(x, y)) {
        add(x, y, tops.heights()[at]);
      }
    }
  }

  private CutFillVolume total() {
    double[] heights = new double[columns * rows];
    Arrays.setAll(heights, this::heightAboveBase);
    if (Arrays.stream(heights).allMatch(Double::isNaN)) {
      throw new UnmeasurableException(
          "no point lies in the outline; move it onto the surface, or check the filters");
    }
    LaplaceFill.fill(heights, columns, rows);
    double[] areas = areas();
    double above = 0;
    double below = 0;
    double gaps = 0;
    for (int at = 0; at < heights.length; at++) {
      above += areas[at] * Math.max(0, heights[at]);
      below += areas[at] * Math.max(0, -heights[at]);
      gaps += areas[at] > 0 && isInGap(at % columns, at / columns) ? areas[at] : 0;
    }
    return new CutFillVolume(above, below, outline.area(), gaps / outline.area());
  }

  private double heightAboveBase(int at) {
    double count = sums[0][at];
    return count == 0
        ? Double.NaN
        : sums[3][at] / count
            - outline.interpolate(cornerHeights, sums[1][at] / count, sums[2][at] / count);
  }

  /** Whether a cell and all its neighbours are empty. One cell alone may be empty by chance. */
  private boolean isInGap(int column, int row) {
    for (int y = Math.max(0, row - 1); y <= Math.min(rows - 1, row + 1); y++) {
      for (int x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) {
        if (sums[0][y * columns + x] > 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** How much of each cell is inside the outline. */
  private double[] areas() {
    double[] areas = new double[columns * rows];
    for (int line = 0; line < rows * SCANLINES_PER_ROW; line++) {
      double[] ends =
          outline.crossings(outline.bottom + (line + 0.5) * cellSize / SCANLINES_PER_ROW);
      for (int i = 0; i + 1 < ends.length; i += 2) {
        for (int column = column(ends[i]); column <= column(ends[i + 1]); column++) {
          double from = Math.max(ends[i], centerX(column) - cellSize / 2);
          double to = Math.min(ends[i + 1], centerX(column) + cellSize / 2);
          areas[line / SCANLINES_PER_ROW * columns + column] += to - from;
        }
      }
    }
    double scale = outline.area() / Arrays.stream(areas).sum();
    return Arrays.stream(areas).map(length -> length * scale).toArray();
  }
}
