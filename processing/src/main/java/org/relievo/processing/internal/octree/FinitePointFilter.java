package org.relievo.processing.internal.octree;

import java.util.Arrays;
import org.relievo.io.PointBatch;

/** Removes points with a NaN or infinite coordinate, and records where the others came from. */
final class FinitePointFilter {
  // For each point left in the last batch: its part, and its index in that part.
  int[] parts = {};
  int[] indicesInPart = {};

  private int part;
  private int pointsSeen;

  void startPart(int number) {
    part = number;
    pointsSeen = 0;
  }

  /** Filters the next batch of the current part in place. */
  void apply(PointBatch batch) {
    int size = batch.size();
    if (indicesInPart.length < size) {
      parts = new int[size];
      indicesInPart = new int[size];
    }
    int kept = findFinite(batch.x(), batch.y(), batch.z(), size);
    if (kept < size) {
      batch.gather(batch, indicesInPart, kept);
    }
    for (int i = 0; i < kept; i++) {
      indicesInPart[i] += pointsSeen;
    }
    Arrays.fill(parts, 0, kept, part);
    pointsSeen += size;
  }

  private int findFinite(double[] x, double[] y, double[] z, int size) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (Double.isFinite(x[i]) && Double.isFinite(y[i]) && Double.isFinite(z[i])) {
        indicesInPart[kept++] = i;
      }
    }
    return kept;
  }
}
