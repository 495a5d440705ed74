package org.relievo.processing.internal.outofcore;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;

/** The points of a {@link TiledCloud} that lie in one tile, as a list of runs of slots. */
final class CloudTile {
  /** A run of consecutive slots, and the bounds of their points. */
  record TileSegment(long firstSlot, int count, BoundingBox bounds) {}

  final List<TileSegment> segments = new ArrayList<>();
  private final BoundsBuilder bounds = new BoundsBuilder();
  private int size;

  synchronized void add(TileSegment segment) {
    segments.add(segment);
    size = Math.addExact(size, segment.count());
    bounds.add(segment.bounds());
  }

  synchronized int size() {
    return size;
  }

  synchronized BoundingBox bounds() {
    return bounds.build();
  }

  /** Appends the tile's points to a batch. */
  void read(SpilledCloud cloud, PointBatch into) {
    segments.forEach(segment -> cloud.read(segment.firstSlot(), segment.count(), into));
  }

  /** Writes one value for each point, given in the order of {@link #read}, to the points' slots. */
  void write(float[] values, SpillColumn column) {
    int done = 0;
    for (TileSegment segment : segments) {
      column.write(segment.firstSlot(), values, done, segment.count());
      done += segment.count();
    }
  }
}
