package org.relievo.processing.internal.outofcore;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.PointBatch;

/** One thread's arrays for sorting or searching a tile. Reusing them keeps the peak memory low. */
final class TileWorkspace {
  final PointBatch points = new PointBatch(List.of(), 0);
  final float[][] outputs;
  double[] doubles = {};
  int[] ints = {};

  TileWorkspace(int channels, int capacity) {
    outputs = new float[channels][0];
    clear(capacity);
  }

  /** Empties the batch, and makes room for the given number of points in every array. */
  void clear(int capacity) {
    points.setSize(0);
    points.reserve(capacity);
    if (doubles.length < capacity) {
      doubles = new double[points.capacity()];
      ints = new int[doubles.length];
      Arrays.setAll(outputs, unused -> new float[doubles.length]);
    }
  }
}
