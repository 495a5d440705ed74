package org.relievo.viewer.internal.render.raster;

/**
 * Packs a point's normal and lightness contrast into 30 bits. The normal is octahedrally encoded in
 * 2 x 11 bits, good to a tenth of a degree. The contrast has 8 bits on a square-root scale, which
 * is finest near 0.
 */
final class PackedNormal {
  /** No normal and no contrast. */
  static final int NONE = 0;

  private static final float STEPS = 1023;
  private static final float MAX_CONTRAST = 100;

  private PackedNormal() {}

  /** The code of a normal of any length, which may be zero. */
  static int ofNormal(double x, double y, double z) {
    double length = Math.abs(x) + Math.abs(y) + Math.abs(z);
    if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
      return NONE;
    }
    // Normals face the viewer, so the half with negative z gets the unfolded middle.
    double u = z <= 0 ? x / length : Math.copySign(1 - Math.abs(y) / length, x);
    double v = z <= 0 ? y / length : Math.copySign(1 - Math.abs(x) / length, y);
    return (int) (u * STEPS + 1024.5) << 19 | (int) (v * STEPS + 1024.5) << 8;
  }

  static int withContrast(int code, float contrast) {
    double root = Math.sqrt(Math.min(1, Math.abs(contrast) / MAX_CONTRAST));
    return (code & ~0xff) | ((int) Math.copySign(127 * root + 0.5, contrast) & 0xff);
  }

  static boolean hasNormal(int code) {
    return code >> 8 != 0;
  }

  /** The first code's normal with the second's contrast. */
  static int combine(int normal, int contrast) {
    return (normal & ~0xff) | (contrast & 0xff);
  }

  /** Writes the unit normal, or zeros, and then the contrast. */
  static void decode(int code, float[] detail) {
    float u = ((code >> 19 & 0x7ff) - 1024) / STEPS;
    float v = ((code >> 8 & 0x7ff) - 1024) / STEPS;
    float z = Math.abs(u) + Math.abs(v) - 1;
    float x = z <= 0 ? u : Math.copySign(1 - Math.abs(v), u);
    float y = z <= 0 ? v : Math.copySign(1 - Math.abs(u), v);
    float scale = hasNormal(code) ? 1 / (float) Math.sqrt(x * x + y * y + z * z) : 0;
    detail[0] = x * scale;
    detail[1] = y * scale;
    detail[2] = z * scale;
    float root = (byte) code / 127f;
    detail[3] = MAX_CONTRAST * root * Math.abs(root);
  }
}
