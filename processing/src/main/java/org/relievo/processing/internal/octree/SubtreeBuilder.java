package org.relievo.processing.internal.octree;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundsBuilder;

/** Builds the subtree of one chunk of rows in memory, from the top down. Not thread-safe. */
final class SubtreeBuilder {
  /** The label of a point that stays in its node. The others are labelled with their octant. */
  private static final int STAYS_IN_NODE = SplitPlanes.OCTANTS;

  /** Loops run in short blocks, so that the JIT compiles them as whole methods early on. */
  private static final int BLOCK = 4096;

  private final BuildContext context;
  private final RowReader reader;
  private final RowWriter rootWriter;
  private final RowWriter descendantWriter;
  private final SamplingGrid grid;
  private final int[] words;
  private final byte[] labels;
  private final int[] order;
  private final int[] sorted;

  SubtreeBuilder(BuildContext context, int capacity) {
    this.context = context;
    reader = new RowReader(context.pages(), context.layout(), List.of(), capacity);
    rootWriter = context.newWriter();
    descendantWriter = context.newWriter();
    grid = new SamplingGrid(context.axisScale());
    words = new int[capacity * context.layout().stride];
    labels = new byte[capacity];
    order = new int[capacity];
    sorted = new int[capacity];
  }

  /** Builds the subtree. Its root gets unshared pages, because its parent will sample from them. */
  void build(BuildNode node) {
    RowExtents rows = node.rows;
    PointBatch points = reader.batch;
    int stride = context.layout().stride;
    points.setSize(0);
    for (int extent = 0; extent < rows.extentCount(); extent++) {
      int start = points.size();
      reader.append(rows, extent);
      context.pages().free(rows.page(extent));
      System.arraycopy(reader.words, 0, words, start * stride, rows.count(extent) * stride);
      context.progress().checkCanceled();
    }
    for (int i = 0; i < points.size(); i++) {
      order[i] = i;
    }
    BoundsBuilder bounds = new BoundsBuilder();
    bounds.add(points);
    node.bounds = bounds.build();
    write(subdivide(node, 0, points.size()), points.size(), rootWriter);
    node.rows = rootWriter.finish();
  }

  /** Moves a range of {@code order} into child nodes, and returns where the node's own start. */
  private int subdivide(BuildNode node, int from, int to) {
    node.spacing = SamplingGrid.spacing(context.axisScale(), node.bounds, SamplingGrid.RESOLUTION);
    if (to - from <= BuildNode.LEAF_POINTS) {
      return from;
    }
    SplitPlanes planes = SplitPlanes.of(node.bounds, context.axisScale(), node.depth);
    BoundsBuilder[] boxes = new BoundsBuilder[SplitPlanes.OCTANTS];
    Arrays.setAll(boxes, i -> new BoundsBuilder());
    int[] counts = new int[STAYS_IN_NODE + 1];
    grid.reset(node.bounds, SamplingGrid.RESOLUTION);
    for (int i = from; i < to; i += BLOCK) {
      int childByCount = (i - from) / (BuildNode.LEAF_POINTS / BLOCK * BLOCK) % SplitPlanes.OCTANTS;
      label(i, Math.min(to, i + BLOCK), planes, childByCount, boxes, counts);
    }
    sortByLabel(from, to, counts);
    context.progress().checkCanceled();
    int start = from;
    for (int octant = 0; octant < SplitPlanes.OCTANTS; octant++) {
      int end = start + counts[octant];
      if (end > start) {
        BuildNode child = node.addChild();
        child.bounds = boxes[octant].build();
        write(subdivide(child, start, end), end, descendantWriter);
        child.rows = descendantWriter.finishSharingPage();
      }
      start = end;
    }
    return start;
  }

  /** Labels each point. Without split planes, all that leave the node go to {@code child}. */
  private void label(
      int from,
      int to,
      @Nullable SplitPlanes planes,
      int child,
      BoundsBuilder[] boxes,
      int[] counts) {
    double[] xs = reader.batch.x();
    double[] ys = reader.batch.y();
    double[] zs = reader.batch.z();
    for (int i = from; i < to; i++) {
      double x = xs[order[i]];
      double y = ys[order[i]];
      double z = zs[order[i]];
      int label = STAYS_IN_NODE;
      if (!grid.claim(x, y, z)) {
        label = planes == null ? child : planes.octant(x, y, z);
        boxes[label].add(x, y, z);
      }
      labels[i] = (byte) label;
      counts[label]++;
    }
  }

  /** A stable counting sort, so that every later pass reads the rows in ascending order. */
  private void sortByLabel(int from, int to, int[] counts) {
    int[] next = new int[counts.length];
    next[0] = from;
    for (int label = 1; label < next.length; label++) {
      next[label] = next[label - 1] + counts[label - 1];
    }
    for (int i = from; i < to; i++) {
      sorted[next[labels[i]]++] = order[i];
    }
    System.arraycopy(sorted, from, order, from, to - from);
  }

  private void write(int from, int to, RowWriter writer) {
    for (int i = from; i < to; i++) {
      writer.add(words, order[i]);
    }
    context.progress().advance(to - from);
  }
}
