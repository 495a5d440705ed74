package org.relievo.processing.internal.features;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.relievo.processing.internal.features.SpilledSources.SourcePart;

/** A set of points from several sources, each identified by its part and its index in that part. */
public final class PointMask {
  public static final PointMask NONE = new PointMask();

  private static final BitSet EMPTY = new BitSet();

  private final Map<SourcePart, BitSet> parts = new ConcurrentHashMap<>();

  /** Several threads may set different parts at once. */
  public void set(int source, int part, BitSet indices) {
    parts.put(new SourcePart(source, part), indices.isEmpty() ? EMPTY : indices);
  }

  /** The indices of a part's points that are in the set. The caller must not change them. */
  public BitSet indicesIn(int source, int part) {
    return parts.getOrDefault(new SourcePart(source, part), EMPTY);
  }
}
