package org.relievo.processing.internal.geometry;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.PointBatch;

/**
 * A uniform sample of a cloud's distinct positions: those with the smallest hashes, so that it does
 * not depend on the order of the points or on the threads. It is thread-safe.
 */
public final class MinHashSample {
  private final int size;

  private PointBatch points = new PointBatch(List.of(), 0);
  private long maxHash = Long.MAX_VALUE;
  private long totalPoints;

  public MinHashSample(int size) {
    this.size = size;
  }

  /** Adds finite points. */
  public synchronized void add(PointBatch batch) {
    for (int i = 0; i < batch.size(); i++) {
      add(batch.x()[i], batch.y()[i], batch.z()[i]);
    }
  }

  /** Adds one finite point. This alone is not thread-safe, since it is called so often. */
  public void add(double x, double y, double z) {
    totalPoints++;
    if (PositionHash.of(x, y, z) <= maxHash) {
      PointBatches.append(points, x, y, z);
      if (points.size() == 2 * size) {
        trim();
      }
    }
  }

  /** The number of points added, including those that are not in the sample. */
  public synchronized long totalPoints() {
    return totalPoints;
  }

  /** The sample in hash order, so that any prefix of it is a uniform sample too. */
  public synchronized PointBatch points() {
    trim();
    return points;
  }

  private void trim() {
    long[] hashes = new long[points.size()];
    Arrays.setAll(hashes, i -> hash(points, i));
    Arrays.sort(hashes);
    int count = 0;
    for (int i = 0; i < hashes.length && count < size; i++) {
      if (count == 0 || hashes[i] != hashes[count - 1]) {
        hashes[count++] = hashes[i];
      }
    }
    int[] order = new int[count];
    for (int i = 0; i < points.size(); i++) {
      int rank = Arrays.binarySearch(hashes, 0, count, hash(points, i));
      if (rank >= 0) {
        order[rank] = i;
      }
    }
    points = PointBatches.select(points, order);
    maxHash = count == size ? hashes[count - 1] : maxHash;
  }

  private static long hash(PointBatch batch, int i) {
    return PositionHash.of(batch.x()[i], batch.y()[i], batch.z()[i]);
  }
}
