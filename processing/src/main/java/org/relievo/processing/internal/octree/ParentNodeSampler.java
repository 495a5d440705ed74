package org.relievo.processing.internal.octree;

import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundsBuilder;

/** Fills the nodes above the chunks by moving points up from their children. Not thread-safe. */
final class ParentNodeSampler {
  private final BuildContext context;
  private final RowReader reader;
  private final RowWriter promoted;
  private final RowWriter remaining;
  private final SamplingGrid grid;

  ParentNodeSampler(BuildContext context) {
    this.context = context;
    reader = context.newReader();
    promoted = context.newWriter();
    remaining = context.newWriter();
    grid = new SamplingGrid(context.axisScale());
  }

  /** Moves one point for each cell of a grid of that resolution up into an empty node. */
  void fill(BuildNode node, int resolution) {
    BoundsBuilder bounds = new BoundsBuilder();
    node.children.forEach(child -> bounds.add(child.bounds));
    node.bounds = bounds.build();
    node.spacing = SamplingGrid.spacing(context.axisScale(), node.bounds, resolution);
    grid.reset(node.bounds, resolution);
    for (BuildNode child : node.children) {
      for (int extent = 0; extent < child.rows.extentCount(); extent++) {
        distribute(reader.readAndFree(child.rows, extent), reader.words);
        context.progress().checkCanceled();
      }
      child.rows = remaining.finishSharingPage();
    }
    node.children.removeIf(BuildNode::isEmpty);
    node.rows = promoted.finish();
  }

  private void distribute(PointBatch points, int[] words) {
    double[] x = points.x();
    double[] y = points.y();
    double[] z = points.z();
    for (int i = 0; i < points.size(); i++) {
      RowWriter writer = grid.claim(x[i], y[i], z[i]) ? promoted : remaining;
      writer.add(words, i);
    }
  }
}
