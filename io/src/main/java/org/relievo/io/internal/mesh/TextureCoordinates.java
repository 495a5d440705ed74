package org.relievo.io.internal.mesh;

/** A growing table of (u, v) pairs. */
public final class TextureCoordinates {
  private final IntList bits = new IntList();

  public void add(double u, double v) {
    bits.add(Float.floatToRawIntBits((float) u));
    bits.add(Float.floatToRawIntBits((float) v));
  }

  public void addAll(TextureCoordinates others) {
    for (int i = 0; i < others.bits.size(); i++) {
      bits.add(others.bits.get(i));
    }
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
