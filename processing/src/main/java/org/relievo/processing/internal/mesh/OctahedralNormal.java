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
    double scale = STEPS / (Math.abs(x) + Math.abs(y) + Math.abs(z));
    if (!(scale > 0 && scale < Double.POSITIVE_INFINITY)) {
      return NONE;
    }
    double u = x * scale;
    double v = y * scale;
    if (z > 0) {
      double folded = Math.copySign(STEPS - Math.abs(v), u);
      v = Math.copySign(STEPS - Math.abs(u), v);
      u = folded;
    }
    return (int) (u + (MIDDLE + 0.5)) << BITS | (int) (v + (MIDDLE + 0.5));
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
