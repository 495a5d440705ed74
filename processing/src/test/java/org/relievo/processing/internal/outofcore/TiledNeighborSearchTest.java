package org.relievo.processing.internal.outofcore;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.neighbors.Neighborhood;

class TiledNeighborSearchTest {
  private static final int K = 5;

  @TempDir Path folder;

  /** How the reference cloud lies relative to the query cloud, which fills the unit square. */
  enum CloudPair {
    OVERLAPPING(4000, 3000, 0),
    HALF_OVERLAPPING(3000, 6000, 0.5),
    FAR_APART(1500, 9000, 100),
    FEWER_THAN_K(2000, K - 2, 0),
    NO_REFERENCE(1200, 0, 0),
    NO_QUERY(0, 1200, 0);

    final int querySize;
    final int referenceSize;
    final double shift;

    CloudPair(int querySize, int referenceSize, double shift) {
      this.querySize = querySize;
      this.referenceSize = referenceSize;
      this.shift = shift;
    }
  }

  /** A thin slab in which a third of the points coincide, and one in a hundred lies far above. */
  private static PointBatch slab(int size, double shift) {
    Random random = new Random(size);
    PointBatch points = new PointBatch(List.of(), size);
    points.setSize(size);
    for (int i = 0; i < size; i++) {
      boolean coincident = i % 3 == 2;
      points.x()[i] = shift + (coincident ? 0.25 : random.nextDouble());
      points.y()[i] = coincident ? 0.75 : random.nextDouble();
      points.z()[i] = coincident ? 0 : random.nextDouble() * (i % 100 == 0 ? 50 : 0.02);
    }
    return points;
  }

  private static SpilledCloud spill(PointBatch points, SpillStore store) {
    SpilledCloud cloud = new SpilledCloud(store, 1);
    cloud.append(0, points);
    return cloud;
  }

  /** For each rank, the squared distance from each query point to that neighbour, or -1. */
  private float[][] search(PointBatch query, @Nullable PointBatch reference, long memory) {
    try (SpillStore store = new SpillStore(memory, folder)) {
      SpilledCloud queryCloud = spill(query, store);
      SpilledCloud referenceCloud = reference == null ? queryCloud : spill(reference, store);
      JobContext job = new JobContext(new Workers(3), new MemoryBudget(memory), Progress.NONE);
      List<SpillColumn> columns =
          new TiledNeighborSearch(queryCloud, referenceCloud, K, job)
              .run(K, () -> TiledNeighborSearchTest::storeDistances);
      float[][] distances = new float[K][query.size()];
      for (int rank = 0; rank < K; rank++) {
        columns.get(rank).read(0, distances[rank], 0, query.size());
      }
      return distances;
    }
  }

  private static void storeDistances(Neighborhood neighborhood, float[][] outputs, int index) {
    for (int rank = 0; rank < K; rank++) {
      outputs[rank][index] =
          rank < neighborhood.size() ? (float) neighborhood.distanceSquared(rank) : -1;
    }
  }

  private static float[][] bruteForce(PointBatch query, PointBatch reference, int skippedRanks) {
    float[][] distances = new float[K][query.size()];
    for (int i = 0; i < query.size(); i++) {
      double[] nearest = new double[K + skippedRanks];
      Arrays.fill(nearest, Double.POSITIVE_INFINITY);
      for (int j = 0; j < reference.size(); j++) {
        double dx = reference.x()[j] - query.x()[i];
        double dy = reference.y()[j] - query.y()[i];
        double dz = reference.z()[j] - query.z()[i];
        if (dx * dx + dy * dy + dz * dz < nearest[nearest.length - 1]) {
          nearest[nearest.length - 1] = dx * dx + dy * dy + dz * dz;
          Arrays.sort(nearest);
        }
      }
      for (int rank = 0; rank < K; rank++) {
        double distance = nearest[rank + skippedRanks];
        distances[rank][i] = Double.isFinite(distance) ? (float) distance : -1;
      }
    }
    return distances;
  }

  @ParameterizedTest
  @EnumSource(CloudPair.class)
  void twoCloudsMatchBruteForceOnDiskAndInMemory(CloudPair pair) {
    PointBatch query = slab(pair.querySize, 0);
    PointBatch reference = slab(pair.referenceSize, pair.shift);
    float[][] expected = bruteForce(query, reference, 0);
    assertArrayEquals(expected, search(query, reference, 1));
    assertArrayEquals(expected, search(query, reference, 1 << 28));
  }

  @Test
  void aPointIsItsOwnNeighborOnlyInACopyOfItsCloud() {
    PointBatch points = slab(4000, 0);
    assertArrayEquals(bruteForce(points, points, 1), search(points, null, 1));
    assertArrayEquals(bruteForce(points, points, 0), search(points, points, 1));
  }
}
