package org.relievo.shaders.internal.geometry;

/**
 * The vertex format of points that the window holds ready to draw, as five columns of ints; also in
 * packed-point.glsl. It has no colour and no filter in it: a {@link PackedStyle} applies those as
 * the points are drawn.
 */
public final class PackedPoint {
  /**
   * Columns 0 to 2 are x, y and z for a {@link QuantizedTransform}. This one is what is coloured
   * by.
   */
  public static final int VALUE = 3;

  /**
   * From the lowest bit: a radius code (8 bits), the class (8), flags (4) and a cutaway's plane
   * (12).
   */
  public static final int TRAITS = 4;

  public static final int COLUMNS = 5;
  public static final int BYTES = COLUMNS * Integer.BYTES;

  public static final int WITHHELD = 1 << 16;
  public static final int NOT_FIRST_RETURN = 1 << 17;
  public static final int NOT_LAST_RETURN = 1 << 18;

  /** The flag of a class that is not from 0 to 255. */
  public static final int INVALID_CLASS = 1 << 19;

  /** The bits of the float 2^-18. Each octave above has eight codes. */
  private static final int SMALLEST_RADIUS = 109 << 23;

  private PackedPoint() {}

  /**
   * The columns as vertices, for the GPU. As columns, each node would have its own offsets, and
   * Mesa would compile the shader again for each small one.
   */
  public static int[] interleave(int[][] columns) {
    int[] vertices = new int[COLUMNS * columns[0].length];
    for (int column = 0; column < COLUMNS; column++) {
      int[] values = columns[column];
      for (int i = 0; i < values.length; i++) {
        vertices[COLUMNS * i + column] = values[i];
      }
    }
    return vertices;
  }

  /** The code, from 1 to 255, of a radius in the units of eye space. */
  public static int radiusCode(float radius) {
    int code = (Float.floatToRawIntBits(radius) - SMALLEST_RADIUS + (1 << 19)) >> 20;
    return Math.max(1, Math.min(255, code));
  }

  public static float radius(int code) {
    return Float.intBitsToFloat(SMALLEST_RADIUS + (code << 20));
  }

  /** The traits with a radius that is no larger than this. */
  public static int withRadiusAtMost(int traits, float radius) {
    return (traits & ~255) | Math.min(traits & 255, radiusCode(radius));
  }

  /** The bits of a class among the traits. */
  public static int classBits(int code) {
    return code >= 0 && code < 256 ? code << 8 : INVALID_CLASS;
  }

  /** The bits of a plane's number among the traits. */
  public static int planeBits(int plane) {
    return plane << 20;
  }

  public static int plane(int traits) {
    return traits >>> 20;
  }
}
