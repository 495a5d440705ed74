package org.relievo.io.internal.util;

/**
 * The {@code --memory} setting, and the share of it that each use gets, in bytes. All the shares
 * are here so that those which are used at the same time can be seen to add up.
 */
public record MemoryBudget(long bytes) {
  /** For a pass that is to cache nothing. */
  public static final MemoryBudget NONE = new MemoryBudget(0);

  /** For work beyond memory, such as features and meshing: all of it, if Java's heap has room. */
  public long forOutOfCore() {
    return Math.min(bytes, heap() / 3 * 2);
  }

  /**
   * For decoded points that are cached between passes. A quarter is left for batches in flight. The
   * cache only saves time, so it must never be what exhausts the heap.
   */
  public long forDecodedPoints() {
    return Math.min(bytes / 4 * 3, heap() / 3);
  }

  /** For one tile of a picture. Below this minimum, the tiles would be mostly margin. */
  public long forPictureTile() {
    return Math.max(128L << 20, bytes);
  }

  /** For sorting the rows of an output file. */
  public long forSorting() {
    return bytes / 2;
  }

  /** In a map: for decoded points that neighbouring tiles read again. */
  public long forMapPoints() {
    return bytes / 3;
  }

  /** In a map: for the piece of terrain that is being interpolated. */
  public long forTerrain() {
    return bytes / 2;
  }

  /** In a map: for the decoded strips and tiles of DEMs, which take the place of cached points. */
  public long forDemBlocks() {
    return Math.max(16L << 20, Math.min(forMapPoints(), heap() / 4));
  }

  /** In the window: for the octrees of all layers. Larger ones go to the disk cache. */
  public long forOctrees() {
    return bytes / 8 * 5;
  }

  /** In the window: for building one octree, for derived columns, or for decoded COPC nodes. */
  public long forIndexing() {
    return bytes / 4;
  }

  /** In the window: for nodes that are ready to draw. A GPU may have only a gigabyte to spare. */
  public long forNodeCache() {
    return Math.max(48L << 20, Math.min(bytes / 8, 768L << 20));
  }

  private static long heap() {
    return Runtime.getRuntime().maxMemory();
  }
}
