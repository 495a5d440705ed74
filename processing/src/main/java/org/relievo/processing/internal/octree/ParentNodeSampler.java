package org.relievo.processing.internal.octree;

import org.relievo.io.PointBatch;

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
    BoundsAccumulator boundsAccumulator = new BoundsAccumulator();
    for (BuildNode child : node.children) {
      boundsAccumulator.add(child.box);
    }
    node.box = boundsAccumulator.corners();
    node.spacing = SamplingGrid.spacing(context.axisScale(), node.box, resolution);
    grid.reset(node.box, resolution);
    for (BuildNode child : node.children) {
      for (int extent = 0; extent < child.rowExtents.extentCount(); extent++) {
        distribute(reader.readAndFree(child.rowExtents, extent), reader.words());
        context.progress().checkCanceled();
      }
      child.rowExtents = remaining.finishSharingPage();
    }
    node.children.removeIf(BuildNode::isEmpty);
    node.rowExtents = promoted.finish();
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
