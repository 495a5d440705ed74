package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;

/** Cuts space into cells that hold about equal shares of a sample. */
final class KdPartition {
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** Each tile's least x, y and z, which are inside it, and then its greatest, which are not. */
  private final List<double[]> cells = new ArrayList<>();

  private final double[][] sample;
  private final double share;
  private final Node root;

  private sealed interface Node {}

  private record Cut(int axis, double pivot, Node below, Node above) implements Node {}

  /** One tile, or several that share more points at one place than one tile can hold. */
  private record Leaf(int firstTile, int tiles) implements Node {}

  KdPartition(PointBatch points, int tiles) {
    sample = new double[][] {points.x(), points.y(), points.z()};
    share = Math.max(1, (double) points.size() / tiles);
    double[] everywhere = {-FAR, -FAR, -FAR, FAR, FAR, FAR};
    root = divide(IntStream.range(0, points.size()).toArray(), everywhere);
  }

  int tileCount() {
    return cells.size();
  }

  double[] cell(int tile) {
    return cells.get(tile);
  }

  /** The tile of a point, with any number that deals out points at one place evenly. */
  int tileOf(double x, double y, double z, int turn) {
    Node node = root;
    while (node instanceof Cut cut) {
      double value = cut.axis == 0 ? x : cut.axis == 1 ? y : z;
      node = value < cut.pivot ? cut.below : cut.above;
    }
    Leaf leaf = (Leaf) node;
    return leaf.tiles == 1 ? leaf.firstTile : leaf.firstTile + turn % leaf.tiles;
  }

  private Node divide(int[] members, double[] cell) {
    int tiles = (int) Math.round(members.length / share);
    if (tiles <= 1) {
      return leaf(cell, 1);
    }
    int axis = -1;
    double widest = 0;
    double pivot = 0;
    for (int i = 0; i < 3; i++) {
      double[] values = sorted(sample[i], members);
      int last = values.length - 1;
      // Strays count only where nothing else tells the axes apart.
      double width = values[last - last / 8] - values[last / 8];
      width = values[last] > values[0] ? Math.max(width, Double.MIN_VALUE) : 0;
      if (width > widest) {
        widest = width;
        axis = i;
        pivot = Math.max(values[(int) ((long) last * (tiles / 2) / tiles)], Math.nextUp(values[0]));
      }
    }
    return axis < 0 ? isolate(members, cell, tiles) : cut(members, cell, axis, pivot);
  }

  private static double[] sorted(double[] values, int[] members) {
    double[] chosen = new double[members.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = values[members[i]];
    }
    Arrays.sort(chosen);
    return chosen;
  }

  /** Shrinks a cell to the one place at which all its members lie. */
  private Node isolate(int[] members, double[] cell, int tiles) {
    for (int axis = 0; axis < 3; axis++) {
      double place = sample[axis][members[0]];
      if (cell[axis] < place) {
        return cut(members, cell, axis, place);
      }
      if (cell[axis + 3] > Math.nextUp(place)) {
        return cut(members, cell, axis, Math.nextUp(place));
      }
    }
    return leaf(cell, tiles);
  }

  private Node cut(int[] members, double[] cell, int axis, double pivot) {
    double[] lower = cell.clone();
    double[] upper = cell.clone();
    lower[axis + 3] = pivot;
    upper[axis] = pivot;
    double[] values = sample[axis];
    return new Cut(
        axis,
        pivot,
        divide(Arrays.stream(members).filter(i -> values[i] < pivot).toArray(), lower),
        divide(Arrays.stream(members).filter(i -> values[i] >= pivot).toArray(), upper));
  }

  private Node leaf(double[] cell, int tiles) {
    cells.addAll(Collections.nCopies(tiles, cell));
    return new Leaf(cells.size() - tiles, tiles);
  }
}
