package org.relievo.processing.internal.outofcore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;

/**
 * Divides all of space into tiles that hold about equal numbers of points, with a k-d tree over a
 * sample of the points. A tile's cell includes its minimum faces but not its maximum ones, so every
 * position is in exactly one cell. The outer cells extend to infinity.
 */
public final class KdPartition {
  private final List<BoundingBox> cells = new ArrayList<>();
  private final SplitRule rule;
  private final IntUnaryOperator tilesInLeaf;
  private final PartitionNode root;

  private sealed interface PartitionNode {}

  private record PartitionBranch(AxisSplit split, PartitionNode below, PartitionNode above)
      implements PartitionNode {}

  /** One cell. It has several tiles if more points coincide there than one tile can hold. */
  private record PartitionLeaf(int firstTile, int tiles) implements PartitionNode {}

  private record AxisSplit(int axis, double position) {}

  private interface SplitRule {
    /** Where to split a cell, given its samples' sorted values on each axis, or null not to. */
    @Nullable AxisSplit choose(double[][] sorted, BoundingBox cell);
  }

  private KdPartition(double[][] sample, int size, SplitRule rule, IntUnaryOperator tilesInLeaf) {
    this.rule = rule;
    this.tilesInLeaf = tilesInLeaf;
    root = divide(sample, IntStream.range(0, size).toArray(), BoundingBox.INFINITE);
  }

  /**
   * Tiles of unlimited height, made by halving at the median of x or y. A mesh's triangles are
   * written tile by tile, so a change to this rule changes the files.
   *
   * @param minSide a tile is not split unless its points span twice this length
   */
  public static KdPartition inPlan(PointBatch sample, double samplesPerTile, double minSide) {
    SplitRule rule =
        (sorted, cell) -> {
          if (sorted[0].length <= Math.max(2, samplesPerTile)) {
            return null;
          }
          int axis = trimmedSpan(sorted[0], 50) >= trimmedSpan(sorted[1], 50) ? 0 : 1;
          double[] values = sorted[axis];
          double median = values[values.length / 2];
          return median > values[0] && trimmedSpan(values, 50) >= 2 * minSide
              ? new AxisSplit(axis, median)
              : null;
        };
    return new KdPartition(new double[][] {sample.x(), sample.y()}, sample.size(), rule, n -> 1);
  }

  /** About this many tiles, split on all three axes, of bounded size even if points coincide. */
  static KdPartition inSpace(PointBatch sample, int tiles) {
    double samplesPerTile = Math.max(1, (double) sample.size() / tiles);
    IntUnaryOperator tilesFor = samples -> (int) Math.max(1, Math.round(samples / samplesPerTile));
    SplitRule rule =
        (sorted, cell) -> splitInSpace(sorted, cell, tilesFor.applyAsInt(sorted[0].length));
    double[][] axes = {sample.x(), sample.y(), sample.z()};
    return new KdPartition(axes, sample.size(), rule, tilesFor);
  }

  private static @Nullable AxisSplit splitInSpace(double[][] sorted, BoundingBox cell, int tiles) {
    if (tiles == 1) {
      return null;
    }
    AxisSplit best = null;
    double widest = -1;
    for (int axis = 0; axis < 3; axis++) {
      double[] values = sorted[axis];
      int last = values.length - 1;
      if (values[last] > values[0] && trimmedSpan(values, 8) > widest) {
        widest = trimmedSpan(values, 8);
        double quantile = values[(int) ((long) last * (tiles / 2) / tiles)];
        best = new AxisSplit(axis, Math.max(quantile, Math.nextUp(values[0])));
      }
    }
    // If all the samples coincide, shrink the cell to their position, one face at a time.
    for (int axis = 0; best == null && axis < 3; axis++) {
      double value = sorted[axis][0];
      if (cell.min(axis) < value || cell.max(axis) > Math.nextUp(value)) {
        best = new AxisSplit(axis, cell.min(axis) < value ? value : Math.nextUp(value));
      }
    }
    return best;
  }

  /** The range of sorted values without one nth of them at each end, where outliers lie. */
  private static double trimmedSpan(double[] sorted, int nth) {
    int tail = sorted.length / nth;
    return sorted[sorted.length - 1 - tail] - sorted[tail];
  }

  private PartitionNode divide(double[][] sample, int[] inside, BoundingBox cell) {
    double[][] sorted = new double[sample.length][inside.length];
    for (int axis = 0; axis < sample.length; axis++) {
      double[] values = sample[axis];
      Arrays.setAll(sorted[axis], i -> values[inside[i]]);
      Arrays.sort(sorted[axis]);
    }
    AxisSplit split = rule.choose(sorted, cell);
    if (split == null) {
      int tiles = tilesInLeaf.applyAsInt(inside.length);
      cells.addAll(Collections.nCopies(tiles, cell));
      return new PartitionLeaf(cells.size() - tiles, tiles);
    }
    double[] values = sample[split.axis];
    int[] below = Arrays.stream(inside).filter(i -> values[i] < split.position).toArray();
    int[] above = Arrays.stream(inside).filter(i -> values[i] >= split.position).toArray();
    PartitionNode low = divide(sample, below, below(cell, split.axis, split.position));
    PartitionNode high = divide(sample, above, above(cell, split.axis, split.position));
    return new PartitionBranch(split, low, high);
  }

  public int tileCount() {
    return cells.size();
  }

  public BoundingBox cell(int tile) {
    return cells.get(tile);
  }

  /** A point's tile. The index, any running number, spreads coincident points over tiles. */
  public int tileOf(double x, double y, double z, int index) {
    PartitionLeaf leaf = leafOf(x, y, z);
    return leaf.tiles == 1 ? leaf.firstTile : leaf.firstTile + index % leaf.tiles;
  }

  /**
   * Finds the tiles of a range of points, of which those that follow each other mostly share one.
   */
  void findTiles(PointBatch points, int from, int to, int[] tiles) {
    double[] x = points.x();
    double[] y = points.y();
    double[] z = points.z();
    for (int i = from; i < to; ) {
      PartitionLeaf leaf = leafOf(x[i], y[i], z[i]);
      BoundingBox cell = cells.get(leaf.firstTile);
      do {
        tiles[i] = leaf.tiles == 1 ? leaf.firstTile : leaf.firstTile + i % leaf.tiles;
        i++;
      } while (i < to
          && containsInPlan(cell, x[i], y[i])
          && z[i] >= cell.minZ()
          && z[i] < cell.maxZ());
    }
  }

  private PartitionLeaf leafOf(double x, double y, double z) {
    PartitionNode node = root;
    while (node instanceof PartitionBranch branch) {
      double value = branch.split.axis == 0 ? x : branch.split.axis == 1 ? y : z;
      node = value < branch.split.position ? branch.below : branch.above;
    }
    return (PartitionLeaf) node;
  }

  /** The part of a cell below a position on one axis. */
  public static BoundingBox below(BoundingBox cell, int axis, double position) {
    return BoundingBox.of(cell::min, i -> i == axis ? position : cell.max(i));
  }

  /** The part of a cell at or above a position on one axis. */
  public static BoundingBox above(BoundingBox cell, int axis, double position) {
    return BoundingBox.of(i -> i == axis ? position : cell.min(i), cell::max);
  }

  /** Whether a position lies in a cell when seen from above. The maximum faces are outside. */
  public static boolean containsInPlan(BoundingBox cell, double x, double y) {
    return x >= cell.minX() && x < cell.maxX() && y >= cell.minY() && y < cell.maxY();
  }
}
