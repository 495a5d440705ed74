package org.relievo.io.internal.format.geotiff;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.relievo.io.internal.image.tiff.TiffRaster;
import org.relievo.io.internal.image.tiff.TiffRaster.TiffRect;
import org.relievo.io.internal.util.LruCache;

/**
 * A bounded cache of decoded strips and tiles, with 32 bits for each cell. Rasters and threads can
 * share one.
 */
public final class BlockCache {
  private static final int LOCKS = 64;
  private static final int MAX_HELD_BLOCKS = 512;
  private static final int HELD_CELLS = 1 << 20;

  private record BlockRef(Object raster, int block) {}

  private final LruCache<BlockRef, int[]> blocks;

  /** So that threads which want the same block decode it once. */
  private final Object[] locks = new Object[LOCKS];

  /** A cache of this size. It keeps a block that is larger until another takes its place. */
  public BlockCache(long bytes) {
    blocks = new LruCache<>(bytes, cells -> Math.min(bytes, 64 + 4L * cells.length));
    Arrays.setAll(locks, i -> new Object());
  }

  /** The memory that the cached blocks take, in bytes. */
  public long bytes() {
    return blocks.weight();
  }

  /**
   * Reads a raster's cells through the cache, on one thread. It holds the last few blocks itself,
   * so that most cells need no lock.
   */
  final class CellCursor {
    private final Object name;
    private final TiffRaster raster;
    private final IntFunction<int[]> decoder;
    private final int absent;
    private final int[][] held;
    private final int[] heldBlocks;
    private TiffRect area = new TiffRect(0, 0, 0, 0);
    private int[] cells = {};

    /**
     * Creates a cursor.
     *
     * @param name identifies the raster in the cache
     * @param decoder gives a block's cells row by row, or none if the block has no data
     * @param absent the value of a cell that is in such a block or outside the raster
     */
    CellCursor(Object name, TiffRaster raster, IntFunction<int[]> decoder, int absent) {
      this.name = name;
      this.raster = raster;
      this.decoder = decoder;
      this.absent = absent;
      TiffRect first = raster.area(0);
      long fitting = HELD_CELLS / ((long) first.width() * first.height());
      held = new int[(int) Math.max(3, Math.min(MAX_HELD_BLOCKS, fitting))][];
      heldBlocks = new int[held.length];
      Arrays.fill(heldBlocks, -1);
    }

    int get(int column, int row) {
      int x = column - area.x();
      int y = row - area.y();
      if (x < 0 || y < 0 || x >= area.width() || y >= area.height()) {
        return moveTo(column, row) ? get(column, row) : absent;
      }
      return cells.length == 0 ? absent : cells[y * area.width() + x];
    }

    private boolean moveTo(int column, int row) {
      if (column < 0 || row < 0 || column >= raster.width() || row >= raster.height()) {
        return false;
      }
      int block = raster.blockAt(column, row);
      int slot = block % held.length;
      if (heldBlocks[slot] != block) {
        held[slot] = load(block);
        heldBlocks[slot] = block;
      }
      cells = held[slot];
      area = raster.area(block);
      return true;
    }

    private int[] load(int block) {
      BlockRef key = new BlockRef(name, block);
      synchronized (locks[block % LOCKS]) {
        int[] found = blocks.get(key);
        if (found == null) {
          found = decoder.apply(block);
          blocks.put(key, found);
        }
        return found;
      }
    }
  }
}
