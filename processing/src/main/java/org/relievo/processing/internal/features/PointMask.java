package org.relievo.processing.internal.features;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;

/** A set of points of several sources, each known by its part and its place in that. */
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

  /** Threads may set different parts side by side. */
  void set(int source, int part, BitSet places) {
    parts[source][part] = places.isEmpty() ? null : places;
  }

  /** The places in a part that are in the set. The caller must not change them. */
  public BitSet indicesIn(int source, int part) {
    BitSet places = source < parts.length ? parts[source][part] : null;
    return places == null ? EMPTY : places;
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
