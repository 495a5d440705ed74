package org.relievo.processing.internal.lod;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;

/** The nodes that were read last, as packed rows, within a budget. Thread-safe. */
final class DecodedNodes {
  private final Map<Integer, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long budget;
  private long bytes;

  /** A batch's worth of rows. */
  record Block(RowLayout layout, int[] words, int count) {
    long bytes() {
      return (long) Integer.BYTES * words.length;
    }
  }

  /** A node's points, with these attributes. */
  record Entry(List<Attribute> attributes, List<Block> blocks, long bytes) {}

  DecodedNodes(long budget) {
    this.budget = budget;
  }

  boolean hasRoomFor(long entryBytes) {
    return entryBytes <= budget;
  }

  synchronized @Nullable Entry find(int node) {
    return entries.get(node);
  }

  synchronized void keep(int node, Entry entry) {
    Entry replaced = entries.put(node, entry);
    bytes += entry.bytes - (replaced == null ? 0 : replaced.bytes);
    Iterator<Entry> oldestFirst = entries.values().iterator();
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
