package org.relievo.processing.internal.octree;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;

/** The nodes that were read last, as packed rows, within a budget. Thread-safe. */
final class DecodedNodeCache {
  private final Map<Integer, DecodedNode> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long budget;
  private long bytes;

  /** A batch's worth of rows. */
  record RowBlock(RowLayout layout, int[] words, int count) {
    long bytes() {
      return (long) Integer.BYTES * words.length;
    }
  }

  /** A node's points, with these attributes. */
  record DecodedNode(List<Attribute> attributes, List<RowBlock> blocks, long bytes) {}

  DecodedNodeCache(long budget) {
    this.budget = budget;
  }

  boolean hasRoomFor(long entryBytes) {
    return entryBytes <= budget;
  }

  synchronized @Nullable DecodedNode find(int node) {
    return entries.get(node);
  }

  synchronized void keep(int node, DecodedNode decodedNode) {
    DecodedNode replaced = entries.put(node, decodedNode);
    bytes += decodedNode.bytes - (replaced == null ? 0 : replaced.bytes);
    Iterator<DecodedNode> oldestFirst = entries.values().iterator();
    while (bytes > budget && oldestFirst.hasNext()) {
      bytes -= oldestFirst.next().bytes;
      oldestFirst.remove();
    }
  }

  synchronized long bytes() {
    return bytes;
  }

  synchronized void clear() {
    entries.clear();
    bytes = 0;
  }
}
