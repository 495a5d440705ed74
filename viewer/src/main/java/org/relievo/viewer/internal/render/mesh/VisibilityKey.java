package org.relievo.viewer.internal.render.mesh;

/**
 * Packs a pixel's nearness and its triangle into a positive long. A nearer triangle has a greater
 * key, and so does the earlier of two that are equally near. An <em>id</em> is a triangle's number
 * with a bit that says whether it was clipped.
 */
final class VisibilityKey {
  static final long NONE = 0;

  private static final int ID_BITS = 31;
  private static final int ID_MASK = Integer.MAX_VALUE;

  private VisibilityKey() {}

  static int idOf(int triangle, boolean isClipped) {
    return 2 * triangle + (isClipped ? 1 : 0);
  }

  static long of(float nearness, int id) {
    int bits = Float.floatToRawIntBits(nearness);
    return ((bits ^ (bits >> 31 | Integer.MIN_VALUE)) & 0xffffffffL) << ID_BITS | (id ^ ID_MASK);
  }

  /** The greater of two keys, with no branch, as which one it is cannot be predicted. */
  static long nearer(long one, long other) {
    long lead = one - other;
    return one - (lead & (lead >> 63));
  }

  static float nearness(long key) {
    int bits = (int) (key >> ID_BITS) ^ Integer.MIN_VALUE;
    return Float.intBitsToFloat(bits ^ (bits >> 31 >>> 1));
  }

  static int id(long key) {
    return ~(int) key & ID_MASK;
  }

  static int triangle(int id) {
    return id >> 1;
  }

  static boolean isClipped(int id) {
    return (id & 1) != 0;
  }
}
