package org.relievo.processing.internal.mesh;

/**
 * Packs a unit vector into 30 bits by the octahedral mapping (Cigolle et al. 2014), to about a
 * hundredth of a degree. The axes are exact. The two highest bits are free for other uses.
 */
public final class OctahedralNormal {
  /** The code of the zero vector. */
  public static final int NONE = 0;

  private static final int BITS = 15;
  private static final int MASK = (1 << BITS) - 1;
  private static final int MIDDLE = 1 << (BITS - 1);
  private static final float STEPS = MIDDLE - 1;

  private OctahedralNormal() {}

  /** The code of a vector of any length. */
  public static int encode(double x, double y, double z) {
    double length = Math.abs(x) + Math.abs(y) + Math.abs(z);
    if (!(length > 1e-300 && length < Double.POSITIVE_INFINITY)) {
      return NONE;
    }
    double scale = STEPS / length;
    int u = rounded(x * scale);
    int v = rounded(y * scale);
    return z > 0 ? pack(folded(u, v), folded(v, u)) : pack(u, v);
  }

  /** Adding this power of two leaves a number rounded in the low bits, sooner than a cast does. */
  private static int rounded(double value) {
    return (int) Double.doubleToRawLongBits(value + 0x1.8p52);
  }

  private static int folded(int along, int across) {
    return (MIDDLE - 1 - Math.abs(across)) * (along >> 31 | 1);
  }

  private static int pack(int u, int v) {
    return (u + MIDDLE) << BITS | (v + MIDDLE);
  }

  /** Writes the unit vector, or zeros, from an index on. */
  public static void decode(int code, float[] normal, int at) {
    int u = (code >> BITS & MASK) - MIDDLE;
    int v = (code & MASK) - MIDDLE;
    int z = Math.abs(u) + Math.abs(v) - (MIDDLE - 1);
    int fold = Math.max(0, z);
    float x = u - fold * (u >> 31 | 1);
    float y = v - fold * (v >> 31 | 1);
    float scale = (code & MASK) == NONE ? 0 : 1 / (float) Math.sqrt(x * x + y * y + z * z);
    normal[at] = x * scale + 0f;
    normal[at + 1] = y * scale + 0f;
    normal[at + 2] = z * scale + 0f;
  }
}
