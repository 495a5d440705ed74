package org.relievo.viewer.internal.render.post;

/** Changes the CIELAB lightness of linear sRGB colours, as lab.glsl and lighting.frag do. */
final class CieLab {
  private static final float KNEE = 6f / 29;
  private static final float SLOPE = 3 * KNEE * KNEE;
  private static final float OFFSET = 4f / 29;
  private static final float MAX_CHROMA_GAIN = 3;

  private CieLab() {}

  /** Adds to the lightness of the colour at an index, and keeps its hue and saturation. */
  static void lighten(float[] rgb, int at, float change) {
    float red = rgb[at];
    float green = rgb[at + 1];
    float blue = rgb[at + 2];
    float fx = curve(0.43394995f * red + 0.37620977f * green + 0.18984029f * blue);
    float fy = curve(luminance(red, green, blue));
    float fz = curve(0.01775658f * red + 0.10946796f * green + 0.87277544f * blue);
    float before = 116 * fy - 16;
    float after = SampleRow.positive(before + change);
    float gain = after / (before > 1e-3f ? before : 1e-3f);
    gain = gain < MAX_CHROMA_GAIN ? gain : MAX_CHROMA_GAIN;
    float middle = (after + 16) * (1f / 116);
    float x = inverse(middle + gain * (fx - fy));
    float y = inverse(middle);
    float z = inverse(middle + gain * (fz - fy));
    rgb[at] = SampleRow.positive(3.079955f * x - 1.537139f * y - 0.542816f * z);
    rgb[at + 1] = SampleRow.positive(-0.921258f * x + 1.876011f * y + 0.045247f * z);
    rgb[at + 2] = SampleRow.positive(0.052887f * x - 0.204026f * y + 1.151139f * z);
  }

  static float luminance(float red, float green, float blue) {
    return 0.21267284f * red + 0.71515214f * green + 0.07217499f * blue;
  }

  static float lightness(float luminance) {
    return 116 * curve(luminance) - 16;
  }

  private static float curve(float value) {
    return value < KNEE * KNEE * KNEE ? value * (1 / SLOPE) + OFFSET : cubeRoot(value);
  }

  /** A third of the float's bits is a first guess, which two of Newton's steps refine. */
  private static float cubeRoot(float value) {
    float root = Float.intBitsToFloat(Float.floatToRawIntBits(value) / 3 + 0x2a514067);
    root = (2 * root + value / (root * root)) * (1f / 3);
    return (2 * root + value / (root * root)) * (1f / 3);
  }

  private static float inverse(float value) {
    return value < KNEE ? SLOPE * (value - OFFSET) : value * value * value;
  }
}
