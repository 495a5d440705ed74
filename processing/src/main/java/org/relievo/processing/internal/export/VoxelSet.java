package org.relievo.processing.internal.export;

/**
 * A hash set of voxels. An entry of 32 bytes holds a brick of 4 by 4 by 4 voxels, and tables are
 * from 3/8 to 3/4 full. That is at most 86 bytes a voxel, and about 5 where the voxels form a
 * surface.
 */
final class VoxelSet {
  /** Many tables, so that growing one needs little spare memory and none outgrows an array. */
  private static final int TABLES = 256;

  /** An entry is a brick's x, y and z, and a bit mask of its voxels, which is 0 if it is unused. */
  private static final int ENTRY_LONGS = 4;

  private final long[][] tables = new long[TABLES][16 * ENTRY_LONGS];
  private final int[] counts = new int[TABLES];

  /** Adds a voxel, and returns whether it is new. */
  boolean add(long x, long y, long z) {
    long bit = 1L << ((x & 3) | ((y & 3) << 2) | ((z & 3) << 4));
    int number = (int) (hash(x >> 2, y >> 2, z >> 2) >>> 56);
    long[] table = tables[number];
    int at = find(table, x >> 2, y >> 2, z >> 2);
    long voxels = table[at + 3];
    table[at + 3] = voxels | bit;
    if (voxels == 0) {
      table[at] = x >> 2;
      table[at + 1] = y >> 2;
      table[at + 2] = z >> 2;
      if (++counts[number] > table.length / ENTRY_LONGS / 4 * 3) {
        tables[number] = grown(table);
      }
    }
    return (voxels & bit) == 0;
  }

  /** The offset of a brick's entry, or of the unused entry that it would take. */
  private static int find(long[] table, long x, long y, long z) {
    int mask = table.length - 1;
    int at = (int) (hash(x, y, z) >>> 24) * ENTRY_LONGS & mask;
    while (table[at + 3] != 0 && (table[at] != x || table[at + 1] != y || table[at + 2] != z)) {
      at = (at + ENTRY_LONGS) & mask;
    }
    return at;
  }

  private static long[] grown(long[] table) {
    long[] larger = new long[2 * table.length];
    for (int at = 0; at < table.length; at += ENTRY_LONGS) {
      if (table[at + 3] != 0) {
        System.arraycopy(
            table, at, larger, find(larger, table[at], table[at + 1], table[at + 2]), ENTRY_LONGS);
      }
    }
    return larger;
  }

  private static long hash(long x, long y, long z) {
    long mixed = x * 0x9e3779b97f4a7c15L + y * 0xc2b2ae3d27d4eb4fL + z * 0x165667b19e3779f9L;
    return (mixed ^ (mixed >>> 32)) * 0xd6e8feb86659fd93L;
  }
}
