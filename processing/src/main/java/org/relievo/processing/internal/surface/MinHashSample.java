package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PositionHash;

/**
 * A fair sample of a cloud's distinct positions: those of least hash, so that it depends on neither
 * order nor threads. Safe to fill from several threads.
 */
public final class MinHashSample {
  private static final int SIZE = 60_000;

  private PointBatch points = new PointBatch(List.of(), 0);
  private long greatestHash = Long.MAX_VALUE;
  private long totalPoints;

  /** Offers finite points. */
  public synchronized void add(PointBatch batch) {
    totalPoints += batch.size();
    for (int i = 0; i < batch.size(); i++) {
      if (hash(batch, i) <= greatestHash) {
        points.append(batch, i, 1);
        if (points.size() == 2 * SIZE) {
          trim();
        }
      }
    }
  }

  /** How many points were offered. */
  public synchronized long totalPoints() {
    return totalPoints;
  }

  /** The sample, shuffled, so that any leading part of it is fair too. */
  public synchronized PointBatch points() {
    trim();
    return points;
  }

  private void trim() {
    long[] hashes = new long[points.size()];
    Arrays.setAll(hashes, i -> hash(points, i));
    Arrays.sort(hashes);
    int count = 0;
    for (int i = 0; i < hashes.length && count < SIZE; i++) {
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
    PointBatch kept = new PointBatch(List.of(), count);
    kept.gather(points, order, count);
    points = kept;
    greatestHash = count == SIZE ? hashes[count - 1] : greatestHash;
  }

  private static long hash(PointBatch batch, int i) {
    return PositionHash.of(batch.x()[i], batch.y()[i], batch.z()[i]);
  }
}
