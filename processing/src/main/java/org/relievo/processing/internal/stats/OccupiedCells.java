package org.relievo.processing.internal.stats;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.relievo.io.internal.util.BoundingBox;

/**
 * The occupied cells of a {@link DensityGrid}, in no particular order.
 *
 * @param origin what the centres are measured from
 * @param centers one array for each axis
 */
public record OccupiedCells(double[] origin, double[][] centers, long[] counts, double cellSize) {
  /** The fraction of points at each end of an axis that may be outliers. */
  private static final double OUTLIER_FRACTION = 0.02;

  /** A point is an outlier beyond this many widths of the trimmed bounding box from that box. */
  private static final double OUTLIER_FENCE = 0.75;

  static OccupiedCells of(CellCountTable table, double[] anchor, double cellSize) {
    double[][] centers = new double[3][table.size()];
    long[] counts = new long[table.size()];
    int next = 0;
    for (int slot = 0; slot < table.capacity(); slot++) {
      if (table.count(slot) > 0) {
        for (int axis = 0; axis < 3; axis++) {
          centers[axis][next] = (table.index(slot, axis) + 0.5) * cellSize;
        }
        counts[next++] = table.count(slot);
      }
    }
    return new OccupiedCells(anchor, centers, counts, cellSize);
  }

  public int size() {
    return counts.length;
  }

  public long pointCount() {
    long sum = 0;
    for (long count : counts) {
      sum += count;
    }
    return sum;
  }

  /** Leaves out the cells that lie far from the bulk of the points. */
  public OccupiedCells withoutOutliers() {
    // Among a handful of points, none can be called an outlier.
    long trimmedPoints =
        pointCount() < 10 ? 0 : Math.max(1, (long) (pointCount() * OUTLIER_FRACTION));
    BoundingBox bulk = extent(trimmedPoints);
    double width = Math.max(bulk.size(0), Math.max(bulk.size(1), bulk.size(2)));
    double fence = width == 0 ? Double.POSITIVE_INFINITY : OUTLIER_FENCE * width;
    BoundingBox inside = bulk.expanded(fence);
    return filter(i -> inside.contains(centers[0][i], centers[1][i], centers[2][i]));
  }

  /** The cells whose indices pass a test. */
  OccupiedCells filter(IntPredicate test) {
    double[][] kept = new double[3][size()];
    long[] keptCounts = new long[size()];
    int next = 0;
    for (int i = 0; i < size(); i++) {
      if (test.test(i)) {
        for (int axis = 0; axis < 3; axis++) {
          kept[axis][next] = centers[axis][i];
        }
        keptCounts[next++] = counts[i];
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      kept[axis] = Arrays.copyOf(kept[axis], next);
    }
    return new OccupiedCells(origin, kept, Arrays.copyOf(keptCounts, next), cellSize);
  }

  /** The box around the centres, from the origin, without some points at each end of an axis. */
  BoundingBox extent(long trimmedPoints) {
    double[][] ranges = new double[3][];
    Arrays.setAll(ranges, axis -> trimmedRange(centers[axis], trimmedPoints));
    return BoundingBox.of(axis -> ranges[axis][0], axis -> ranges[axis][1]);
  }

  /** An {@link #extent} in the working frame, expanded by a margin and by one cell. */
  BoundingBox bounds(BoundingBox extent, double margin) {
    return BoundingBox.of(i -> origin[i] + extent.min(i), i -> origin[i] + extent.max(i))
        .expanded(margin + cellSize);
  }

  /** The range of a per-cell value, ignoring up to {@code trimmedPoints} points at each end. */
  public double[] trimmedRange(double[] values, long trimmedPoints) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    return new double[] {
      lowest(values, 1, low, high, trimmedPoints), -lowest(values, -1, -high, -low, trimmedPoints)
    };
  }

  /** A weighted selection by repeated binning, which needs no sort and no particular order. */
  private double lowest(double[] values, int sign, double min, double max, long trimmedPoints) {
    double low = min;
    double high = max;
    long left = trimmedPoints;
    while (left > 0 && high - low > cellSize / 4) {
      ValueBins bins = new ValueBins(low, high);
      bins.add(values, sign, counts);
      int bin = 0;
      while (bin < ValueBins.COUNT && bins.weights[bin] <= left) {
        left -= bins.weights[bin++];
      }
      low = bins.least[bin];
      high = bins.greatest[bin];
    }
    return low;
  }

  /** Equal bins over a range, each with the weight of its values and their own range. */
  private static final class ValueBins {
    static final int COUNT = 1024;

    final long[] weights = new long[COUNT + 1];
    final double[] least = new double[COUNT + 1];
    final double[] greatest = new double[COUNT + 1];
    private final double low;
    private final double high;

    ValueBins(double low, double high) {
      this.low = low;
      this.high = high;
      Arrays.fill(least, high);
      Arrays.fill(greatest, low);
    }

    void add(double[] values, int sign, long[] counts) {
      double perUnit = COUNT / (high - low);
      for (int i = 0; i < values.length; i++) {
        double value = sign * values[i];
        if (value >= low && value <= high) {
          int bin = (int) ((value - low) * perUnit);
          weights[bin] += counts[i];
          least[bin] = value < least[bin] ? value : least[bin];
          greatest[bin] = value > greatest[bin] ? value : greatest[bin];
        }
      }
    }
  }
}
