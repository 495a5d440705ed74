package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.PointBatch;

/** The arrays for one tile or one run. They are reused, so that memory does not wait on the GC. */
final class TileWorkspace {
  final PointBatch points;
  final float[][] channels;
  double[] spare = {};
  int[] places = {};

  TileWorkspace(int channelCount, int capacity) {
    points = new PointBatch(List.of(), capacity);
    channels = new float[channelCount][0];
    clear(capacity);
  }

  /** Empties the batch, and makes room for so many points. */
  void clear(int capacity) {
    points.setSize(0);
    points.reserve(capacity);
    if (spare.length < capacity) {
      spare = new double[points.capacity()];
      places = new int[spare.length];
      Arrays.setAll(channels, unused -> new float[spare.length]);
    }
  }
}
