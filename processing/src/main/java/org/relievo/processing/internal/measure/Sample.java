package org.relievo.processing.internal.measure;

import java.util.List;
import java.util.TreeMap;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.processing.internal.surface.Hash;

/** A fair sample of points that is the same in any order: those whose hashes are least. */
final class Sample {
  private static final int SIZE = 20_000;

  private final TreeMap<Long, Vector3dc> least = new TreeMap<>();
  private long limit = Long.MAX_VALUE;

  void add(double x, double y, double z) {
    long hash = Hash.of(x, y, z);
    if (hash < limit) {
      put(hash, new Vector3d(x, y, z));
    }
  }

  void add(Sample other) {
    other.least.forEach(this::put);
  }

  private void put(long hash, Vector3dc point) {
    least.put(hash, point);
    if (least.size() > SIZE) {
      least.pollLastEntry();
      limit = least.lastKey();
    }
  }

  List<Vector3dc> points() {
    return List.copyOf(least.values());
  }
}
