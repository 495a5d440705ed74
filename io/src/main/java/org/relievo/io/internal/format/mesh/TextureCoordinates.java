package org.relievo.io.internal.format.mesh;

import org.relievo.io.internal.util.NumberUtils;

/** A growable list of texture coordinates, as (u, v) pairs. */
public final class TextureCoordinates {
  private final IntList bits = new IntList();

  public void add(double u, double v) {
    bits.add(Float.floatToRawIntBits((float) u));
    bits.add(Float.floatToRawIntBits((float) v));
  }

  /** Takes the bits of u and v for each pair as the list's contents, with no copy. */
  public void adopt(int[] pairs) {
    bits.adopt(pairs);
  }

  public void reserve(long pairs) {

    bits.reserve(NumberUtils.arrayLength(2 * pairs));
  }

  /** Moves the pairs to the end of another list, and keeps this list's capacity. */
  public void drainTo(TextureCoordinates target) {
    bits.drainTo(target.bits);
  }

  public int size() {
    return bits.size() / 2;
  }

  /** Whether there is such a pair, and it is finite. */
  boolean isUsable(int index) {
    return index >= 0 && index < size() && Float.isFinite(u(index) + v(index));
  }

  float u(int index) {
    return Float.intBitsToFloat(bits.get(2 * index));
  }

  float v(int index) {
    return Float.intBitsToFloat(bits.get(2 * index + 1));
  }
}
