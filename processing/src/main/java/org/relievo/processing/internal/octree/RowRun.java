package org.relievo.processing.internal.octree;

import org.relievo.io.internal.util.BoundingBox;

/**
 * Rows that are still to be partitioned, and their bounds. They are stored in pages of their own,
 * or else they are the finite points of one part of the source, which must be read again.
 *
 * @param part that part, or {@link #STORED}
 */
record RowRun(BoundingBox bounds, long count, RowExtents rows, int part) {
  static final int STORED = -1;

  /** The least that a stored run should hold, since it ends with a page that is partly empty. */
  static final int MIN_PAGES = 8;

  static RowRun stored(BoundingBox bounds, RowExtents rows) {
    return new RowRun(bounds, rows.count(), rows, STORED);
  }
}
