package org.relievo.processing.internal.mesh;

import java.util.Arrays;
import org.relievo.io.PointBatch;

/** Groups vertices into clusters by the grid cell that they lie in. */
final class ClusterGrid {
  private final double[][] axes;
  private final int[] usable;
  private final int maxClusters;

  /** Each vertex's cluster, or -1. */
  final int[] clusterIds;

  /** An open-addressing table from the hash of a cell, which is never 0, to its cluster. */
  private final long[] cellKeys;

  private final int[] cellClusters;
  private int count;

  /** Allocates room for {@code maxClusters}. Vertices with a negative usable entry are skipped. */
  ClusterGrid(PointBatch vertices, int[] usable, long maxClusters) {
    axes = new double[][] {vertices.x(), vertices.y(), vertices.z()};
    this.usable = usable;
    this.maxClusters = (int) Math.min(Math.min(maxClusters, usable.length), 1 << 28);
    clusterIds = new int[usable.length];
    cellKeys = new long[Integer.highestOneBit(3 * this.maxClusters + 1)];
    cellClusters = new int[cellKeys.length];
  }

  /** Clusters with this cell size, and returns false if there are too many clusters. */
  boolean group(double cellSize) {
    Arrays.fill(cellKeys, 0);
    count = 0;
    for (int vertex = 0; vertex < usable.length; vertex++) {
      clusterIds[vertex] = usable[vertex] < 0 ? -1 : clusterOf(cellKey(vertex, 1 / cellSize));
      if (count > maxClusters) {
        return false;
      }
    }
    return true;
  }

  /** One cell is centred on the origin, so that a large enough cell holds any mesh. */
  private long cellKey(int vertex, double perUnit) {
    long hash = 1;
    for (double[] axis : axes) {
      hash = (hash + (long) Math.rint(axis[vertex] * perUnit)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash | Long.MIN_VALUE;
  }

  private int clusterOf(long key) {
    int slot = (int) (key >>> 16) & (cellKeys.length - 1);
    while (cellKeys[slot] != key) {
      if (cellKeys[slot] == 0) {
        cellKeys[slot] = key;
        cellClusters[slot] = count++;
      } else {
        slot = (slot + 1) & (cellKeys.length - 1);
      }
    }
    return cellClusters[slot];
  }

  /** Maps each vertex to the one nearest its cluster's mean, or -1. Overwrites the cluster ids. */
  int[] representatives() {
    double[] means = means();
    double[] least = new double[count];
    int[] chosen = new int[count];
    Arrays.fill(chosen, -1);
    for (int vertex = 0; vertex < clusterIds.length; vertex++) {
      int cluster = clusterIds[vertex];
      if (cluster >= 0) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
          double offset = axes[axis][vertex] - means[3 * cluster + axis];
          squared += offset * offset;
        }
        if (chosen[cluster] < 0 || squared < least[cluster]) {
          least[cluster] = squared;
          chosen[cluster] = vertex;
        }
      }
    }
    Arrays.setAll(clusterIds, vertex -> clusterIds[vertex] < 0 ? -1 : chosen[clusterIds[vertex]]);
    return clusterIds;
  }

  private double[] means() {
    double[] sums = new double[3 * count];
    int[] members = new int[count];
    for (int vertex = 0; vertex < clusterIds.length; vertex++) {
      int cluster = clusterIds[vertex];
      if (cluster >= 0) {
        members[cluster]++;
        for (int axis = 0; axis < 3; axis++) {
          sums[3 * cluster + axis] += axes[axis][vertex];
        }
      }
    }
    Arrays.setAll(sums, i -> sums[i] / members[i / 3]);
    return sums;
  }
}
