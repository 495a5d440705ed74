package org.relievo.processing.internal.features;

import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.neighbors.KdSearcher;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.neighbors.NeighborTable;
import org.relievo.processing.internal.neighbors.Neighborhood;
import org.relievo.processing.internal.neighbors.PointNormals;
import org.relievo.processing.internal.outofcore.SpilledCloud;

/**
 * A sample of a cloud with consistent, outward normals. Every other point orients its normal like
 * the nearest samples, because propagation through the whole cloud would not fit in memory.
 */
final class OrientedSample {
  private static final int SAMPLES = 200_000;

  private static final int NEIGHBORS = 12;
  private static final int VOTERS = 8;

  /** The cosine above which the nearest sample decides alone, without a vote. */
  private static final double DECISIVE_COSINE = 0.8;

  private final float[] normals;
  private final KdTree tree;

  OrientedSample(SpilledCloud cloud, Workers workers) {
    PointBatch sample = cloud.sample(SAMPLES, workers);
    int[] neighbors = NeighborTable.nearest(sample, NEIGHBORS, workers);
    normals = PointNormals.of(sample, neighbors, NEIGHBORS, workers);
    int[] patches = new NormalPropagation(sample, normals).align(neighbors, NEIGHBORS);
    PatchOrientation.orientOutward(sample, normals, patches);
    tree = KdTree.inPlace(sample, workers);
  }

  NormalOrienter newOrienter() {
    KdSearcher searcher = tree.searcher();
    return (point, x, y, z) -> {
      double nearest = vote(searcher, point, 1, x, y, z);
      return Math.abs(nearest) > DECISIVE_COSINE ? nearest : vote(searcher, point, VOTERS, x, y, z);
    };
  }

  private double vote(
      KdSearcher searcher, Neighborhood point, int k, double x, double y, double z) {
    int voters = searcher.nearest(point.x(), point.y(), point.z(), k);
    double sum = 0;
    for (int i = 0; i < voters; i++) {
      int at = 3 * searcher.index(i);
      sum += (x * normals[at] + y * normals[at + 1] + z * normals[at + 2]) / (i + 1);
    }
    return sum;
  }
}
