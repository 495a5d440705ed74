package org.relievo.processing.internal.features;

import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.neighbors.KdSearcher;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.neighbors.NeighborTable;
import org.relievo.processing.internal.neighbors.PointNormals;

/**
 * A sample of a cloud with consistent, outward normals, from which the other points take their
 * sides. It stands in for propagation through the whole cloud, which would not fit in memory.
 */
final class OrientedSample {
  static final int SAMPLES = 200_000;

  private static final int NEIGHBORS = 12;
  private static final int VOTERS = 8;

  /** The cosine above which the nearest guide decides alone. */
  private static final double SURE = 0.8;

  private final float[] normals;
  private final KdTree tree;

  OrientedSample(PointBatch sample, Workers workers) {
    int[] neighbors = NeighborTable.nearest(sample, NEIGHBORS, workers);
    normals = PointNormals.of(sample, neighbors, NEIGHBORS, workers);
    int[] patches = new NormalPropagation(sample, normals).align(neighbors, NEIGHBORS);
    PatchOrientation.orientOutward(sample, normals, patches);
    tree = KdTree.inPlace(sample, workers);
  }

  NormalOrienter newOrienter() {
    KdSearcher searcher = tree.searcher();
    return (at, x, y, z) -> {
      double agreement = vote(searcher, searcher.nearest(at.x(), at.y(), at.z(), 1), x, y, z);
      return Math.abs(agreement) > SURE
          ? agreement
          : vote(searcher, searcher.nearest(at.x(), at.y(), at.z(), VOTERS), x, y, z);
    };
  }

  private double vote(KdSearcher searcher, int voters, double x, double y, double z) {
    double sum = 0;
    for (int i = 0; i < voters; i++) {
      int at = 3 * searcher.index(i);
      sum += (x * normals[at] + y * normals[at + 1] + z * normals[at + 2]) / (i + 1);
    }
    return sum;
  }
}
