package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;

/** The upper levels of an octree, planned from a sample. Its leaves are the bins for the rows. */
final class SplitPlan {

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** In depth-first order. */
  final List<BuildNode> bins = new ArrayList<>();

  private final PointBatch sample;
  private final PlanCell rootCell;

  /** A cell of the plan: the space above its low planes, up to and including its high ones. */
  static final class PlanCell {
    private final BuildNode node;
    private final double[] low = {-INFINITY, -INFINITY, -INFINITY};
    private final double[] high = {INFINITY, INFINITY, INFINITY};
    private int[] samples;
    private @Nullable SplitPlanes planes;
    private PlanCell[] octants = {};
    int bin;

    PlanCell(BuildNode node, int[] samples) {
      this.node = node;
      this.samples = samples;
    }

    private void clipToOctant(PlanCell parent, SplitPlanes planes, int octant) {
      double[] at = {planes.x(), planes.y(), planes.z()};
      for (int axis = 0; axis < 3; axis++) {
        boolean above = ((octant >> axis) & 1) != 0;
        low[axis] = Math.max(parent.low[axis], above ? at[axis] : -INFINITY);
        high[axis] = Math.min(parent.high[axis], above ? INFINITY : at[axis]);
      }
    }

    /** The index of the first later point outside this cell, or {@code count} if none is. */
    int endOfRun(double[] x, double[] y, double[] z, int first, int count) {
      int end = first + 1;
      while (end < count && spans(0, x[end]) && spans(1, y[end]) && spans(2, z[end])) {
        end++;
      }
      return end;
    }

    private boolean spans(int axis, double value) {
      return value > low[axis] && value <= high[axis];
    }
  }

  /**
   * Adds descendants to a node, always splitting the fullest cell first.
   *
   * @param first a split of the exact bounds, which ensures progress whatever the sample missed; or
   *     null to make the node itself the only bin
   * @param maxFraction the fraction of the points that a bin should stay below
   */
  SplitPlan(
      BuildNode node,
      @Nullable SplitPlanes first,
      PointBatch sample,
      double maxFraction,
      BuildContext context) {
    this.sample = sample;
    int[] all = IntStream.range(0, sample.size()).toArray();
    rootCell = new PlanCell(node, all);
    PriorityQueue<PlanCell> open =
        new PriorityQueue<>(Comparator.comparingInt(cell -> -cell.samples.length));

    if (first != null) {
      divide(rootCell, first, open);
    }
    int leaves = 0;
    while (!open.isEmpty()) {
      PlanCell cell = open.remove();
      boolean hasRoom = leaves + open.size() + SplitPlanes.OCTANTS <= context.budget().maxBins();
      boolean splits = hasRoom && cell.samples.length > maxFraction * all.length;
      SplitPlanes planes =
          splits ? SplitPlanes.of(boundsOf(cell), context.axisScale(), cell.node.depth) : null;
      if (planes == null) {
        leaves++;
      } else {
        divide(cell, planes, open);
        context.progress().checkCanceled();
      }
    }
    numberBins(rootCell);
  }

  private void numberBins(PlanCell cell) {
    if (cell.planes == null) {
      cell.bin = bins.size();
      bins.add(cell.node);
    }
    Arrays.stream(cell.octants).filter(Objects::nonNull).forEach(this::numberBins);
  }

  /** The lowest-numbered bin that a box reaches: that of its lowest corner. */
  int firstBinIn(BoundingBox box) {
    return cellOf(box.minX(), box.minY(), box.minZ()).bin;
  }

  void forEachBinIn(BoundingBox box, IntConsumer sink) {
    forEachBinIn(rootCell, box, sink);
  }

  private static void forEachBinIn(PlanCell cell, BoundingBox box, IntConsumer sink) {
    SplitPlanes planes = cell.planes;
    if (planes == null) {
      sink.accept(cell.bin);
      return;
    }
    int lowest = planes.octant(box.minX(), box.minY(), box.minZ());
    int highest = planes.octant(box.maxX(), box.maxY(), box.maxZ());
    for (int octant = lowest; octant <= highest; octant++) {
      if ((octant & lowest) == lowest && (octant | highest) == highest) {
        forEachBinIn(cell.octants[octant], box, sink);
      }
    }
  }

  private BoundingBox boundsOf(PlanCell cell) {
    BoundsBuilder bounds = new BoundsBuilder();
    for (int i : cell.samples) {
      bounds.add(new double[] {sample.x()[i], sample.y()[i], sample.z()[i]});
    }
    return bounds.build();
  }

  private void divide(PlanCell cell, SplitPlanes planes, PriorityQueue<PlanCell> open) {
    cell.planes = planes;
    cell.octants = new PlanCell[SplitPlanes.OCTANTS];
    int[] found = new int[cell.samples.length];
    for (int octant = 0; octant < SplitPlanes.OCTANTS; octant++) {
      if (planes.isReachable(octant)) {
        int count = 0;
        for (int i : cell.samples) {
          if (planes.octant(sample.x()[i], sample.y()[i], sample.z()[i]) == octant) {
            found[count++] = i;
          }
        }
        cell.octants[octant] = new PlanCell(cell.node.addChild(), Arrays.copyOf(found, count));
        cell.octants[octant].clipToOctant(cell, planes, octant);
        open.add(cell.octants[octant]);
      }
    }
    cell.samples = new int[0];
  }

  PlanCell cellOf(double x, double y, double z) {
    PlanCell cell = rootCell;
    for (SplitPlanes planes = cell.planes; planes != null; planes = cell.planes) {
      cell = cell.octants[planes.octant(x, y, z)];
    }
    return cell;
  }
}
