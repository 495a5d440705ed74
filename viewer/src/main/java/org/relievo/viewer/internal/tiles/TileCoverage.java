package org.relievo.viewer.internal.tiles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.relievo.io.internal.image.PixelRect;

/**
 * The square blocks of a tile that points reach. A tile with only a few strays is drawn just there,
 * since drawing costs as much for an empty pixel as for any other.
 */
final class TileCoverage {
  /** The side of a block, which is that of a GeoTIFF's own tiles. */
  static final int BLOCK = 256;

  private final PixelRect area;
  private final int columns;
  private final int rows;
  private final BitSet reached = new BitSet();

  /** An area of the mosaic, none of which is reached yet. */
  TileCoverage(PixelRect area) {
    this.area = area;
    columns = (area.width() + BLOCK - 1) / BLOCK;
    rows = (area.height() + BLOCK - 1) / BLOCK;
  }

  PixelRect area() {
    return area;
  }

  /** Marks some of the mosaic's pixels as reached. At least one must be in this tile. */
  void add(PixelRect pixels) {
    PixelRect inside = area.intersect(pixels);
    int left = inside.x() - area.x();
    int top = inside.y() - area.y();
    for (int row = top / BLOCK; row * BLOCK < top + inside.height(); row++) {
      reached.set(
          row * columns + left / BLOCK, row * columns + (left + inside.width() - 1) / BLOCK + 1);
    }
  }

  /**
   * Disjoint rectangles of whole blocks that hold all that is reached: a few small ones, or the
   * tile.
   */
  List<PixelRect> pieces() {
    List<PixelRect> pieces = new ArrayList<>();
    collect(new PixelRect(0, 0, columns, rows), pieces);
    // Each piece is drawn with a margin, so many of them would cost more than the whole.
    return pieces.stream().mapToLong(PixelRect::area).sum() > area.area() / 3
        ? List.of(area)
        : pieces;
  }

  /** Cuts a rectangle of blocks along its empty rows and columns, until it has none. */
  private void collect(PixelRect blocks, List<PixelRect> pieces) {
    if (isEmpty(blocks)) {
      return;
    }
    int x = blocks.x();
    int y = blocks.y();
    for (int i = 0; i < blocks.height(); i++) {
      if (isEmpty(new PixelRect(x, y + i, blocks.width(), 1))) {
        collect(new PixelRect(x, y, blocks.width(), i), pieces);
        collect(new PixelRect(x, y + i + 1, blocks.width(), blocks.height() - i - 1), pieces);
        return;
      }
    }
    for (int i = 0; i < blocks.width(); i++) {
      if (isEmpty(new PixelRect(x + i, y, 1, blocks.height()))) {
        collect(new PixelRect(x, y, i, blocks.height()), pieces);
        collect(new PixelRect(x + i + 1, y, blocks.width() - i - 1, blocks.height()), pieces);
        return;
      }
    }
    pieces.add(
        area.intersect(
            new PixelRect(
                area.x() + x * BLOCK,
                area.y() + y * BLOCK,
                blocks.width() * BLOCK,
                blocks.height() * BLOCK)));
  }

  private boolean isEmpty(PixelRect blocks) {
    for (int row = blocks.y(); row < blocks.y() + blocks.height(); row++) {
      int first = row * columns + blocks.x();
      int next = reached.nextSetBit(first);
      if (next >= 0 && next < first + blocks.width()) {
        return false;
      }
    }
    return true;
  }
}
