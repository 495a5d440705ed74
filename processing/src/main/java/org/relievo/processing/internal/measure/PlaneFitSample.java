package org.relievo.processing.internal.measure;

import java.util.List;
import java.util.TreeMap;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.processing.internal.geometry.PositionHash;

/** A uniform sample that does not depend on point order: the points with the smallest hashes. */
final class PlaneFitSample {
  private static final int SIZE = 20_000;

  private final TreeMap<Long, Vector3dc> byHash = new TreeMap<>();
  private long limit = Long.MAX_VALUE;

  void add(double x, double y, double z) {
    long hash = PositionHash.of(x, y, z);
    if (hash < limit) {
      put(hash, new Vector3d(x, y, z));
    }
  }

  void add(PlaneFitSample other) {
    other.byHash.forEach(this::put);
  }

  private void put(long hash, Vector3dc point) {
    byHash.put(hash, point);
    if (byHash.size() > SIZE) {
      byHash.pollLastEntry();
      limit = byHash.lastKey();
    }
  }

  List<Vector3dc> points() {
    return List.copyOf(byHash.values());
  }
}
