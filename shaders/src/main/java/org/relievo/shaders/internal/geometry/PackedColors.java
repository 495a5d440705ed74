package org.relievo.shaders.internal.geometry;

import org.relievo.shaders.internal.gl.ShaderProgram;

/**
 * How the values of some {@link PackedPoint}s become colours, through a table. A point's place in a
 * ramp or among codes is a linear function of its position and its value, which is a float.
 *
 * @param table colours as 0xRRGGBB, or gains
 * @param noValue the colour for a value that is not a number, or a code that is not in the table
 * @param perStep what one step along each axis adds to the place
 */
public record PackedColors(
    TableKind kind, int[] table, int noValue, double[] perStep, double perValue, double atOrigin) {
  /** The bits of each channel in a value for {@link TableKind#GAINS}. */
  public static final int CHANNEL_BITS = 9;

  /** What a table holds. The codes are also in packed-point.glsl. */
  public enum TableKind {
    /** Colours, of which the first and the last go on for ever. */
    RAMP(0),
    /** A colour for each code. */
    CODES(1),
    /**
     * Factors for all three channels, in 65536ths. The value is a shared exponent over red, green
     * and blue, and the place is that exponent over the largest of them.
     */
    GAINS(2);

    private final int code;

    TableKind(int code) {
      this.code = code;
    }
  }

  /** Writes each point's colour as 0xRRGGBB, as packed-point.glsl finds it. */
  void colorize(int[][] points, int from, int to, int[] colors) {
    if (kind == TableKind.GAINS) {
      applyGains(points[PackedPoint.VALUE], from, to, colors);
      return;
    }
    float perX = (float) perStep[0];
    float perY = (float) perStep[1];
    float perZ = (float) perStep[2];
    int last = table.length - 1;
    for (int i = from; i < to; i++) {
      float value = perValue == 0 ? 0 : Float.intBitsToFloat(points[PackedPoint.VALUE][i]);
      float place =
          points[0][i] * perX
              + points[1][i] * perY
              + points[2][i] * perZ
              + value * (float) perValue
              + (float) atOrigin;
      boolean known =
          kind == TableKind.RAMP ? !Float.isNaN(place) : place >= 0 && place < table.length;
      colors[i] = known ? table[Math.max(0, Math.min(last, (int) place))] : noValue;
    }
  }

  private void applyGains(int[] values, int from, int to, int[] colors) {
    int mask = (1 << CHANNEL_BITS) - 1;
    for (int i = from; i < to; i++) {
      int red = values[i] >> (2 * CHANNEL_BITS) & mask;
      int green = values[i] >> CHANNEL_BITS & mask;
      int blue = values[i] & mask;
      int gain =
          table[
              values[i] >> (3 * CHANNEL_BITS) << CHANNEL_BITS
                  | Math.max(red, Math.max(green, blue))];
      colors[i] = times(red, gain) << 16 | times(green, gain) << 8 | times(blue, gain);
    }
  }

  private static int times(int level, int gain) {
    return (level * gain + 0x8000) >> 16;
  }

  void applyTo(ShaderProgram program) {
    program
        .setInt("u_table", kind.code, table.length, noValue)
        .set("u_perStep", perStep)
        .set("u_perValue", perValue, atOrigin);
  }
}
