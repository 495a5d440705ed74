package org.relievo.processing.internal.features;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;

/** A set of points from several sources, each identified by its part and its index in that part. */
public final class PointMask {
  public static final PointMask NONE = new PointMask(List.of());

  private static final BitSet EMPTY = new BitSet();

  private final @Nullable BitSet[][] parts;

  PointMask(List<PointSource> sources) {
    parts = new BitSet[sources.size()][];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = new BitSet[sources.get(i).partCount()];
    }
  }

  /** Several threads may set different parts at once. */
  void set(int source, int part, BitSet indices) {
    parts[source][part] = indices.isEmpty() ? null : indices;
  }

  /** The indices of a part's points that are in the set. The caller must not change them. */
  public BitSet indicesIn(int source, int part) {
    BitSet indices = source < parts.length ? parts[source][part] : null;
    return indices == null ? EMPTY : indices;
  }

  public long count() {
    long count = 0;
    for (int source = 0; source < parts.length; source++) {
      for (int part = 0; part < parts[source].length; part++) {
        count += indicesIn(source, part).cardinality();
      }
    }
    return count;
  }
}
