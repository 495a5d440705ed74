package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.List;

/** The points of one cell of space, as the pieces of a stored cloud that hold them. */
final class CloudTile {
  /** Slots in a row, and the least and then the greatest x, y and z of their points. */
  record TileSegment(long slot, int count, double[] box) {}

  final List<TileSegment> pieces = new ArrayList<>();

  /** The bounds of the points. */
  final double[] box = Boxes.empty();

  private final double[] cell;
  private int size;

  CloudTile(double[] cell) {
    this.cell = cell;
  }

  synchronized void add(TileSegment tileSegment) {
    pieces.add(tileSegment);
    size = Math.addExact(size, tileSegment.count());
    Boxes.include(box, 0, tileSegment.box(), 0);
  }

  synchronized int size() {
    return size;
  }

  /** Whether no point of another tile can be this near to a point of this one. */
  boolean encloses(double x, double y, double z, double reachSquared) {
    return isClear(x - cell[0], cell[3] - x, reachSquared)
        && isClear(y - cell[1], cell[4] - y, reachSquared)
        && isClear(z - cell[2], cell[5] - z, reachSquared);
  }

  private static boolean isClear(double below, double above, double reachSquared) {
    return below * below > reachSquared && above * above > reachSquared;
  }
}
