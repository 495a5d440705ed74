package org.relievo.processing.internal.octree;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;

/** Collects the bounding box of a stream of points, and a sample of limited size. Thread-safe. */
final class StreamSampler {
  private final BoundsBuilder bounds = new BoundsBuilder();
  private final PointBatch sample = new PointBatch(List.of(), 0);
  private final SplittableRandom random = new SplittableRandom(1);
  private final int capacity;
  private long meanGap = 1;
  private long nextSample;

  StreamSampler(int capacity) {
    this.capacity = capacity;
  }

  /** Adds points, and returns their bounds. */
  BoundsBuilder add(PointBatch points) {
    BoundsBuilder batchBounds = new BoundsBuilder();
    batchBounds.add(points);
    synchronized (this) {
      bounds.add(batchBounds);
      while (nextSample < points.size()) {
        if (sample.size() == capacity) {
          halve();
        }
        sample.append(points, (int) nextSample, 1);
        // Random gaps, because regular ones would alias with a scanner's lines.
        nextSample += 1 + random.nextLong(2 * meanGap - 1);
      }
      nextSample -= points.size();
    }
    return batchBounds;
  }

  private void halve() {
    int[] kept = new int[capacity / 2];
    Arrays.setAll(kept, i -> 2 * i);
    sample.gather(sample, kept, kept.length);
    meanGap *= 2;
  }

  synchronized BoundingBox bounds() {
    return bounds.build();
  }

  synchronized PointBatch sample() {
    return sample;
  }
}
