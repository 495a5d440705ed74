package org.relievo.io.internal.format.geotiff;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.mesh.IntList;

/**
 * Triangulates a DEM between the centres of its cells. One more column and row can be taken from
 * adjoining DEMs, so that no gap shows between files.
 */
final class DemMeshBuilder {
  /** In cells. Programs round the corners of a raster. */
  private static final double CENTER_TOLERANCE = 1e-3;

  private static final int CACHE_BYTES = 8 << 20;

  private final DemFile dem;
  private final GeoTransform transform;
  private final PointBatch vertices;
  private final int stride;

  /** For each cell, with the extra column and row, the index of its vertex or -1. */
  private final int[] indices;

  /** Reads the cells, from the DEM's own source. */
  DemMeshBuilder(DemFile dem, PointSource cells) {
    this.dem = dem;
    transform = dem.transform();
    stride = dem.columns() + 1;
    indices = new int[stride * (dem.rows() + 1)];
    Arrays.fill(indices, -1);
    vertices = new PointBatch(List.of(), indices.length);
    PointSource.Reader reader = cells.reader(List.of());
    for (int part = 0; part < cells.partCount(); part++) {
      reader.read(part, this::add);
    }
  }

  private void add(PointBatch batch) {
    for (int i = 0; i < batch.size(); i++) {
      int column =
          (int)
              Math.max(
                  0, Math.min(dem.columns() - 1, transform.column(batch.x()[i], batch.y()[i])));
      int row =
          (int) Math.max(0, Math.min(dem.rows() - 1, transform.row(batch.x()[i], batch.y()[i])));
      indices[row * stride + column] = vertices.size() + i;
    }
    vertices.append(batch, 0, batch.size());
  }

  /** Takes those cells of another DEM that continue this one's last column or last row. */
  void joinTo(DemFile other) {
    if (other.equals(dem)
        || !other.bounds().expanded(transform.cellWidth()).intersectsInPlan(dem.bounds())) {
      return;
    }
    try (DemRaster raster = DemRaster.open(other)) {
      DemRaster.CellHeights heights = raster.cells(new BlockCache(CACHE_BYTES));
      for (int row = 0; row <= dem.rows(); row++) {
        borrow(dem.columns(), row, other.transform(), heights);
      }
      for (int column = 0; column < dem.columns(); column++) {
        borrow(column, dem.rows(), other.transform(), heights);
      }
    }
  }

  private void borrow(int column, int row, GeoTransform other, DemRaster.CellHeights heights) {
    double x = transform.x(column + 0.5, row + 0.5);
    double y = transform.y(column + 0.5, row + 0.5);
    double across = other.column(x, y) - 0.5;
    double down = other.row(x, y) - 0.5;
    boolean atCenter =
        Math.hypot(across - Math.rint(across), down - Math.rint(down)) < CENTER_TOLERANCE;
    double height =
        atCenter ? heights.at((int) Math.rint(across), (int) Math.rint(down)) : Double.NaN;
    if (!Double.isNaN(height) && indices[row * stride + column] < 0) {
      int index = vertices.size();
      indices[row * stride + column] = index;
      vertices.setSize(index + 1);
      vertices.x()[index] = x;
      vertices.y()[index] = y;
      vertices.z()[index] = height;
    }
  }

  /** Two triangles for each square of four cells, or one if a cell has no data. They face up. */
  Mesh build() {
    boolean northUp =
        transform.xPerColumn() * transform.yPerRow() < transform.xPerRow() * transform.yPerColumn();
    IntList triangles = new IntList();
    for (int row = 0; row < dem.rows(); row++) {
      for (int at = row * stride; at < row * stride + dem.columns(); at++) {
        addSquare(
            triangles,
            indices[at],
            indices[at + (northUp ? stride : 1)],
            indices[at + stride + 1],
            indices[at + (northUp ? 1 : stride)]);
      }
    }
    return new Mesh(vertices, triangles.toArray());
  }

  /**
   * The corners are anticlockwise. The more level diagonal is used, which follows ridges and walls.
   */
  private void addSquare(IntList triangles, int a, int b, int c, int d) {
    double[] z = vertices.z();
    boolean fromA = (a | c) >= 0 && ((b | d) < 0 || Math.abs(z[a] - z[c]) <= Math.abs(z[b] - z[d]));
    addTriangle(triangles, a, b, fromA ? c : d);
    addTriangle(triangles, fromA ? a : b, c, d);
  }

  private static void addTriangle(IntList triangles, int a, int b, int c) {
    if ((a | b | c) >= 0) {
      triangles.add(a);
      triangles.add(b);
      triangles.add(c);
    }
  }
}
