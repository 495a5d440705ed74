package org.relievo.io.internal.format.las;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.relievo.io.internal.format.las.laz.LazChunk;

/**
 * Lays out the hierarchy of a COPC file. A small one is a single page. In a large one, each large
 * subtree that starts at a multiple of three levels has its own, which a reader fetches on demand.
 */
final class CopcHierarchyWriter {
  private static final int ENTRY_BYTES = 32;
  private static final int MAX_UNPAGED_NODES = 1024;
  private static final int MIN_PAGE_NODES = 48;
  private static final int PAGE_LEVELS = 3;
  private static final int IS_PAGE = -1;

  /** The range of the file that holds a page. */
  record PageRange(long start, int length) {}

  final PageRange rootPage;
  private final ByteArrayOutputStream pages = new ByteArrayOutputStream();
  private final List<LazChunk> chunks;
  private final long start;

  /** Lays out the pages for a position in the file, given the chunks by their numbers. */
  CopcHierarchyWriter(CopcNode root, List<LazChunk> chunks, long start) {
    this.chunks = chunks;
    this.start = start;
    rootPage = addPage(root);
  }

  byte[] payload() {
    return pages.toByteArray();
  }

  /** Adds a subtree's page after those that it refers to. */
  private PageRange addPage(CopcNode top) {
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    addEntries(top, page);
    PageRange range = new PageRange(start + pages.size(), page.size());
    pages.writeBytes(page.toByteArray());
    return range;
  }

  private void addEntries(CopcNode node, ByteArrayOutputStream page) {
    LazChunk chunk = chunks.get(node.chunk);
    long offset = chunk.points() == 0 ? 0 : chunk.start();
    page.writeBytes(entry(node, offset, chunk.end() - chunk.start(), chunk.points()));
    for (CopcNode child : node.children) {
      int nodes = countEntries(child);
      if (chunks.size() > MAX_UNPAGED_NODES
          && child.level % PAGE_LEVELS == 0
          && nodes >= MIN_PAGE_NODES) {
        PageRange own = addPage(child);
        page.writeBytes(entry(child, own.start, own.length, IS_PAGE));
      } else if (nodes > 0) {
        addEntries(child, page);
      }
    }
  }

  /** A node that has passed all its points up is listed only if a node below it has some. */
  private int countEntries(CopcNode node) {
    int below = node.children.stream().mapToInt(this::countEntries).sum();
    return below > 0 || chunks.get(node.chunk).points() > 0 ? below + 1 : 0;
  }

  private static byte[] entry(CopcNode node, long offset, long bytes, long points) {
    ByteBuffer entry = ByteBuffer.allocate(ENTRY_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    entry.putInt(node.level).putInt(node.x).putInt(node.y).putInt(node.z);
    return entry.putLong(offset).putInt((int) bytes).putInt((int) points).array();
  }
}
