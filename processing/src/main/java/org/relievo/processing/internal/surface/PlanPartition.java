package org.relievo.processing.internal.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;

/**
 * Cuts the whole plane into boxes that hold about equally many points, however uneven those are.
 */
final class PlanPartition {
  /** A cut with its two sides, or else a tile. */
  private record Node(
      int axis, double cut, @Nullable Node before, @Nullable Node after, int tile) {}

  private final List<PlanRectangle> boxes = new ArrayList<>();
  private final PointBatch sample;
  private final double samplesPerTile;
  private final double leastSide;
  private final Node root;

  /** No tile is cut that is less than twice {@code leastSide} long. */
  PlanPartition(PointBatch sample, double samplesPerTile, double leastSide) {
    this.sample = sample;
    this.samplesPerTile = Math.max(2, samplesPerTile);
    this.leastSide = leastSide;
    root = split(PlanRectangle.EVERYWHERE, IntStream.range(0, sample.size()).toArray());
  }

  private Node split(PlanRectangle planRectangle, int[] inside) {
    if (inside.length > samplesPerTile) {
      double[] x = Arrays.stream(inside).mapToDouble(i -> sample.x()[i]).sorted().toArray();
      double[] y = Arrays.stream(inside).mapToDouble(i -> sample.y()[i]).sorted().toArray();
      int axis = span(x) >= span(y) ? 0 : 1;
      double[] sorted = axis == 0 ? x : y;
      double cut = sorted[sorted.length / 2];
      if (cut > sorted[0] && span(sorted) >= 2 * leastSide) {
        double[] values = axis == 0 ? sample.x() : sample.y();
        int[] before = Arrays.stream(inside).filter(i -> values[i] < cut).toArray();
        int[] after = Arrays.stream(inside).filter(i -> values[i] >= cut).toArray();
        return new Node(
            axis,
            cut,
            split(planRectangle.before(axis, cut), before),
            split(planRectangle.after(axis, cut), after),
            0);
      }
    }
    boxes.add(planRectangle);
    return new Node(0, 0, null, null, boxes.size() - 1);
  }

  /** Without the ends, where strays are. */
  private static double span(double[] sorted) {
    int tail = sorted.length / 50;
    return sorted[sorted.length - 1 - tail] - sorted[tail];
  }

  List<PlanRectangle> boxes() {
    return boxes;
  }

  int tileOf(double x, double y) {
    Node node = root;
    while (node.before != null && node.after != null) {
      node = (node.axis == 0 ? x : y) < node.cut ? node.before : node.after;
    }
    return node.tile;
  }
}
