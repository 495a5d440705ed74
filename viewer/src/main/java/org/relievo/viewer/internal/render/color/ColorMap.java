package org.relievo.viewer.internal.render.color;

import java.util.Arrays;
import org.relievo.processing.internal.scene.LayerStyle.ColorMapName;

/**
 * A ramp of colours, interpolated in Oklab (Ottosson 2020) so that equal steps look equal. The maps
 * that {@code auto} picks start well above black, since shading only darkens.
 */
public final class ColorMap {
  private static final int STEPS = 1024;

  /** The fraction of a banded map used on each side of its middle; and below, at each end. */
  private static final double INNER_FRACTION = 0.12;

  private static final double OUTER_FRACTION = 0.2;

  private static final double[][] LINEAR_TO_CONES = {
    {0.4122214708, 0.5363325363, 0.0514459929},
    {0.2119034982, 0.6806995451, 0.1073969566},
    {0.0883024619, 0.2817188376, 0.6299787005}
  };
  private static final double[][] CONES_TO_LINEAR = {
    {4.0767416621, -3.3077115913, 0.2309699292},
    {-1.2684380046, 2.6097574011, -0.3413193965},
    {-0.0041960863, -0.7034186147, 1.7076147010}
  };

  private final int[] colors = new int[STEPS];

  private ColorMap(int... stops) {
    double[][] cones = new double[stops.length][];
    Arrays.setAll(cones, i -> compressedCones(stops[i]));
    for (int i = 0; i < STEPS; i++) {
      double position = i / (STEPS - 1.0) * (stops.length - 1);
      int before = Math.min((int) position, stops.length - 2);
      colors[i] = mix(cones[before], cones[before + 1], position - before);
    }
  }

  /** This map with muted colours between two positions, and a step to strong ones outside them. */
  ColorMap banded(double one, double other) {
    double low = Math.min(one, other);
    double high = Math.max(one, other);
    ColorMap banded = new ColorMap(0, 0);
    for (int i = 0; i < STEPS; i++) {
      double position = i / (STEPS - 1.0);
      double within = 0.5 + INNER_FRACTION * (2 * (position - low) / (high - low) - 1);
      double beyond =
          position < low
              ? OUTER_FRACTION * position / low
              : 1 - OUTER_FRACTION * (1 - position) / (1 - high);
      banded.colors[i] = at(position < low || position > high ? beyond : within);
    }
    return banded;
  }

  /** This map with its positions moved along a tone curve. */
  ColorMap exposed(Exposure exposure) {
    ColorMap exposed = new ColorMap(0, 0);
    Arrays.setAll(exposed.colors, i -> at(exposure.apply(i / (STEPS - 1.0))));
    return exposed;
  }

  public static ColorMap named(ColorMapName name) {
    return switch (name) {
      case RELIEF ->
          new ColorMap(0x5b8fd0, 0x55b8c4, 0x86d3a4, 0xd3e68f, 0xffe18f, 0xffb273, 0xf9806b);
      case TERRAIN ->
          new ColorMap(0x5f9e73, 0x93bf7c, 0xd2d794, 0xe8cd95, 0xd2a47e, 0xcdb7ac, 0xffffff);
      // These two follow the public-domain maps of van der Walt and Smith.
      case VIRIDIS ->
          new ColorMap(
              0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30,
              0xfde725);
      case PLASMA ->
          new ColorMap(
              0x0d0887, 0x4c02a1, 0x7e03a8, 0xaa2395, 0xcc4778, 0xe66c5c, 0xf89540, 0xfdc527,
              0xf0f921);
      case GRAY -> new ColorMap(0x484848, 0xffffff);
      case BLUE_RED -> new ColorMap(0x3f6fc4, 0x93b5e8, 0xf4f2ee, 0xf0a388, 0xc9433c);
    };
  }

  /** The colour as 0xRRGGBB, at a position that is clamped to between 0 and 1. */
  public int at(double position) {
    return colors[Math.max(0, Math.min(STEPS - 1, (int) (position * (STEPS - 1) + 0.5)))];
  }

  /** The colours at equal steps from 0 to 1. */
  int[] table() {
    return colors;
  }

  /** Oklab is a linear function of these, so mixing them is mixing in Oklab. */
  private static double[] compressedCones(int rgb) {
    double[] linear = {Srgb.toLinear(rgb >> 16), Srgb.toLinear(rgb >> 8), Srgb.toLinear(rgb)};
    return Arrays.stream(LINEAR_TO_CONES).mapToDouble(row -> Math.cbrt(dot(row, linear))).toArray();
  }

  private static int mix(double[] from, double[] to, double fraction) {
    double[] cones = new double[3];
    for (int i = 0; i < 3; i++) {
      double compressed = from[i] + fraction * (to[i] - from[i]);
      cones[i] = compressed * compressed * compressed;
    }
    int rgb = 0;
    for (double[] row : CONES_TO_LINEAR) {
      rgb = rgb << 8 | Srgb.toEncoded((float) dot(row, cones));
    }
    return rgb;
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
