package org.relievo.processing.internal.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * A voxel-grid downsample: the mean position and the mean of the file's normals in each occupied
 * cell. Sums are integers, so it does not depend on the order of the points or on the threads.
 * Positions are in cells, from the origin.
 */
final class CellMeans {
  private static final List<String> NORMALS =
      List.of(Attributes.NORMAL_X, Attributes.NORMAL_Y, Attributes.NORMAL_Z);

  /** Offsets and normals are summed in steps of 2^-10. */
  private static final int STEP_BITS = 10;

  private static final int STEPS = 1 << STEP_BITS;

  /** A cell's sums: the count, the offsets along x, y and z, and the normal's components. */
  private static final int SUMS = 7;

  final double[] origin;
  final double cellSize;

  /** The means, in the order of their cells' coordinates once they are finished. */
  final PointBatch points = new PointBatch(List.of(), 0);

  /** In place of a count, each cell has its number plus one. */
  private CellCountTable numbers = new CellCountTable(1024);

  private final @Nullable StationExtremes stations;

  /** The values for each cell: its sums, and then any ranks of stations. */
  private final int stride;

  private long[] sums;

  private CellMeans(double[] origin, double cellSize, @Nullable StationExtremes stations) {
    this.stations = stations;
    stride = SUMS + (stations == null ? 0 : StationExtremes.RANKINGS);
    sums = new long[1024 * stride];
    this.origin = origin;
    this.cellSize = cellSize;
  }

  /** A stream of the same points with their normals, or null if no cloud has any. */
  static @Nullable PointStream withNormals(PointStream points) {
    Scene scene = points.scene();
    if (scene.layers().stream()
        .noneMatch(layer -> layer.mesh() == null && layer.hasAttributes(NORMALS))) {
      return null;
    }
    return points.columns().containsAll(NORMALS)
        ? points
        : points.uncached().withScene(scene, NORMALS);
  }

  /** Reads the clouds of a stream, with their normals if it has those columns. */
  static CellMeans of(PointStream stream, double[] origin, double cellSize) {
    WorkingFrame frame = stream.scene().frame();
    StationExtremes stations = StationExtremes.of(stream.scene(), origin, cellSize);
    List<CellMeans> threads =
        stream
            .readClouds(
                "Finding walls",
                () -> new MeansSink(new CellMeans(origin, cellSize, stations), frame))
            .stream()
            .map(MeansSink::means)
            .toList();
    threads.subList(1, threads.size()).forEach(threads.get(0)::merge);
    return threads.get(0).finish();
  }

  /**
   * Takes occupied cells for points, in cells of at least some size. Each stands at the mean of the
   * block around it, or a surface that straddles two layers of cells would seem to be two.
   */
  static CellMeans of(OccupiedCells cells, double minSize) {
    CellMeans means = new CellMeans(cells.origin(), Math.max(minSize, cells.cellSize()), null);
    CellCountTable table = new CellCountTable(cells.size());
    long[][] indices = new long[cells.size()][3];
    for (int i = 0; i < indices.length; i++) {
      for (int axis = 0; axis < 3; axis++) {
        indices[i][axis] =
            AdaptiveCellCounts.indexOf(cells.centers()[axis][i], 1 / cells.cellSize());
      }
      table.add(indices[i][0], indices[i][1], indices[i][2], cells.counts()[i]);
    }
    for (long[] cell : indices) {
      Vector3d at = new CellBlock(table, cell[0], cell[1], cell[2]).mean();
      at.add((double) cell[0] + 0.5, (double) cell[1] + 0.5, (double) cell[2] + 0.5)
          .mul(cells.cellSize() / means.cellSize);
      means.add(at.x, at.y, at.z);
    }
    return means.finish();
  }

  private record MeansSink(CellMeans means, WorkingFrame frame) implements PointStream.BatchSink {
    @Override
    public void accept(int layer, PointBatch batch) {
      means.add(layer, batch, frame);
    }
  }

  private void add(int layer, PointBatch batch, WorkingFrame frame) {
    Column nx = batch.find(Attributes.NORMAL_X);
    Column ny = batch.find(Attributes.NORMAL_Y);
    Column nz = batch.find(Attributes.NORMAL_Z);
    Vector3d normal = new Vector3d();
    double perUnit = 1 / cellSize;
    double[] x = batch.x();
    double[] y = batch.y();
    double[] z = batch.z();
    for (int i = 0; i < batch.size(); i++) {
      int at =
          add(
              (x[i] - origin[0]) * perUnit,
              (y[i] - origin[1]) * perUnit,
              (z[i] - origin[2]) * perUnit);
      if (stations != null) {
        stations.add(layer, sums, at + SUMS);
      }
      if (nx != null && ny != null && nz != null) {
        // A normal of no length becomes NaN, which counts as zero.
        frame.rotate(normal.set(nx.get(i), ny.get(i), nz.get(i)).normalize(STEPS));
        sums[at + 4] += (int) normal.x;
        sums[at + 5] += (int) normal.y;
        sums[at + 6] += (int) normal.z;
      }
    }
  }

  private int add(double x, double y, double z) {
    long fineX = AdaptiveCellCounts.indexOf(x, STEPS);
    long fineY = AdaptiveCellCounts.indexOf(y, STEPS);
    long fineZ = AdaptiveCellCounts.indexOf(z, STEPS);
    int at = sumsOf(fineX >> STEP_BITS, fineY >> STEP_BITS, fineZ >> STEP_BITS);
    sums[at]++;
    sums[at + 1] += fineX & (STEPS - 1);
    sums[at + 2] += fineY & (STEPS - 1);
    sums[at + 3] += fineZ & (STEPS - 1);
    return at;
  }

  private int sumsOf(long x, long y, long z) {
    int number = (int) numbers.count(numbers.slotOf(x, y, z)) - 1;
    if (number < 0) {
      number = numbers.size();
      numbers.add(x, y, z, number + 1);
      sums = sums.length > number * stride ? sums : Arrays.copyOf(sums, 2 * sums.length + stride);
    }
    return number * stride;
  }

  private void merge(CellMeans other) {
    for (int slot = 0; slot < other.numbers.capacity(); slot++) {
      if (other.numbers.count(slot) > 0) {
        add(other.numbers, other.sums, slot);
      }
    }
  }

  private void add(CellCountTable table, long[] from, int slot) {
    int at = sumsOf(table.index(slot, 0), table.index(slot, 1), table.index(slot, 2));
    int start = ((int) table.count(slot) - 1) * stride;
    for (int i = 0; i < stride; i++) {
      sums[at + i] =
          i < SUMS ? sums[at + i] + from[start + i] : Math.max(sums[at + i], from[start + i]);
    }
  }

  /** Renumbers the cells in a fixed order, and works out their means. */
  private CellMeans finish() {
    CellCountTable table = numbers;
    long[] unordered = sums;
    numbers = new CellCountTable(table.size());
    sums = new long[table.size() * stride];
    Comparator<Integer> byCell =
        (one, other) -> {
          int order = 0;
          for (int axis = 0; axis < 3 && order == 0; axis++) {
            order = Long.compare(table.index(one, axis), table.index(other, axis));
          }
          return order;
        };
    for (int slot :
        IntStream.range(0, table.capacity())
            .filter(i -> table.count(i) > 0)
            .boxed()
            .sorted(byCell)
            .toList()) {
      int at = numbers.size() * stride;
      add(table, unordered, slot);
      double scale = 1.0 / STEPS / (double) sums[at];
      PointBatches.append(
          points,
          (double) table.index(slot, 0) + (double) sums[at + 1] * scale + 0.5 / STEPS,
          (double) table.index(slot, 1) + (double) sums[at + 2] * scale + 0.5 / STEPS,
          (double) table.index(slot, 2) + (double) sums[at + 3] * scale + 0.5 / STEPS);
    }
    return this;
  }

  int size() {
    return points.size();
  }

  Vector3d position(int mean) {
    return new Vector3d(points.x()[mean], points.y()[mean], points.z()[mean]);
  }

  /** The number of the mean whose cell holds a position, or -1. */
  int find(double x, double y, double z) {
    return (int) numbers.countAt(x, y, z) - 1;
  }

  /** The mean of the file's unit normals in a cell, which is zero if it has none. */
  Vector3d fileNormal(int mean) {
    int at = mean * stride;
    return new Vector3d((double) sums[at + 4], (double) sums[at + 5], (double) sums[at + 6])
        .div(STEPS * (double) sums[at]);
  }

  /** The outermost of the stations from which a cell was scanned, in cells; none if unknown. */
  List<Vector3dc> stationsOf(int mean) {
    return stations == null ? List.of() : stations.positions(sums, mean * stride + SUMS);
  }
}
