package org.relievo.processing.internal.lod;

import java.util.Arrays;
import org.relievo.io.PointBatch;

/** Drops the points that have no position, and tells where in their part the others were. */
final class FinitePoints {
  private int[] parts = {};
  private int[] places = {};
  private int part;
  private int seen;

  void startPart(int number) {
    part = number;
    seen = 0;
  }

  /** Takes the part's next batch, and leaves only finite points in it. */
  void sift(PointBatch batch) {
    int size = batch.size();
    if (places.length < size) {
      parts = new int[size];
      places = new int[size];
    }
    int kept = findFinite(batch.x(), batch.y(), batch.z(), size);
    if (kept < size) {
      batch.gather(batch, places, kept);
    }
    for (int i = 0; i < kept; i++) {
      places[i] += seen;
    }
    Arrays.fill(parts, 0, kept, part);
    seen += size;
  }

  private int findFinite(double[] x, double[] y, double[] z, int size) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (Double.isFinite(x[i]) && Double.isFinite(y[i]) && Double.isFinite(z[i])) {
        places[kept++] = i;
      }
    }
    return kept;
  }

  /** For each point of the last batch. */
  int[] parts() {
    return parts;
  }

  /** For each point of the last batch. */
  int[] places() {
    return places;
  }
}
