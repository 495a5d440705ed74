package org.relievo.processing.internal.export;

/**
 * A set of grid cubes. An entry of 32 bytes holds a brick of 4 by 4 by 4, and tables are from 3/8
 * to 3/4 full: at most 86 bytes a cube, and about 5 where cubes form a surface.
 */
final class VoxelSet {
  /** Many tables, so that growing one needs little spare memory and none outgrows an array. */
  private static final int TABLES = 256;

  /**
   * An entry is a brick's x, y and z, then a bit for each of its cubes; it is empty without any.
   */
  private static final int ENTRY = 4;

  private final long[][] tables = new long[TABLES][16 * ENTRY];
  private final int[] counts = new int[TABLES];

  /** Returns whether the cube is new. */
  boolean add(long x, long y, long z) {
    long bit = 1L << ((x & 3) | ((y & 3) << 2) | ((z & 3) << 4));
    int number = (int) (hash(x >> 2, y >> 2, z >> 2) >>> 56);
    long[] table = tables[number];
    int at = find(table, x >> 2, y >> 2, z >> 2);
    long cubes = table[at + 3];
    table[at + 3] = cubes | bit;
    if (cubes == 0) {
      table[at] = x >> 2;
      table[at + 1] = y >> 2;
      table[at + 2] = z >> 2;
      if (++counts[number] > table.length / ENTRY / 4 * 3) {
        tables[number] = grown(table);
      }
    }
    return (cubes & bit) == 0;
  }

  /** The place of the brick's entry, or of the empty one that it would take. */
  private static int find(long[] table, long x, long y, long z) {
    int mask = table.length - 1;
    int at = (int) (hash(x, y, z) >>> 24) * ENTRY & mask;
    while (table[at + 3] != 0 && (table[at] != x || table[at + 1] != y || table[at + 2] != z)) {
      at = (at + ENTRY) & mask;
    }
    return at;
  }

  private static long[] grown(long[] table) {
    long[] larger = new long[2 * table.length];
    for (int at = 0; at < table.length; at += ENTRY) {
      if (table[at + 3] != 0) {
        System.arraycopy(
            table, at, larger, find(larger, table[at], table[at + 1], table[at + 2]), ENTRY);
      }
    }
    return larger;
  }

  private static long hash(long x, long y, long z) {
    long mixed = x * 0x9e3779b97f4a7c15L + y * 0xc2b2ae3d27d4eb4fL + z * 0x165667b19e3779f9L;
    return (mixed ^ (mixed >>> 32)) * 0xd6e8feb86659fd93L;
  }
}
