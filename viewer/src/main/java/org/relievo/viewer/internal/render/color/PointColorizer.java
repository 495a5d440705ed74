package org.relievo.viewer.internal.render.color;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.measure.FittedPlane;

/** Colours the points of one layer. Safe to use from several threads. */
public sealed interface PointColorizer {
  /** For a value that is not a number, or a layer that lacks the attribute. */
  int NO_VALUE = 0x9a9ca1;

  /** Writes 0xRRGGBB for each of the first {@code count} chosen points, in their order. */
  void paint(PointBatch batch, int[] chosen, int count, int[] colors);

  /** One colour. */
  record FlatColorizer(int color) implements PointColorizer {
    @Override
    public void paint(PointBatch batch, int[] chosen, int count, int[] colors) {
      Arrays.fill(colors, 0, count, color);
    }
  }

  /**
   * The file's own colours.
   *
   * @param scale takes a stored value to its level, from 0 to 255
   * @param gains by the level of the brightest channel, what multiplies all three, in 256ths
   */
  record RgbColorizer(double scale, int[] gains) implements PointColorizer {
    /** Brightens dark colours by the lift, in linear light, and light ones less. Hues stay. */
    static RgbColorizer of(double white, double lift) {
      int[] gains = new int[256];
      for (int level = 1; level < gains.length; level++) {
        double linear = Srgb.toLinear(level);
        int lifted = Srgb.toEncoded((float) (linear * lift / (1 + linear * (lift - 1))));
        gains[level] = 256 * lifted / level;
      }
      // Equal bins rather than rounding, so that 8 bits shifted or repeated into 16 come back.
      return new RgbColorizer(white == 1 ? 255.999 : 256 / (white + 1), gains);
    }

    @Override
    public void paint(PointBatch batch, int[] chosen, int count, int[] colors) {
      Column reds = batch.column(Attributes.RED);
      Column greens = batch.column(Attributes.GREEN);
      Column blues = batch.column(Attributes.BLUE);
      for (int i = 0; i < count; i++) {
        int red = level(reds, chosen[i]);
        int green = level(greens, chosen[i]);
        int blue = level(blues, chosen[i]);
        int gain = gains[Math.max(red, Math.max(green, blue))];
        colors[i] = times(red, gain) << 16 | times(green, gain) << 8 | times(blue, gain);
      }
    }

    private int level(Column channel, int point) {
      return Math.max(0, Math.min(255, (int) (channel.get(point) * scale)));
    }

    private static int times(int level, int gain) {
      return (level * gain + 128) >> 8;
    }
  }

  /** A map over an attribute, or over height in the working frame if that is null. */
  record RampColorizer(@Nullable String attribute, ColorMap map, double low, double high)
      implements PointColorizer {
    @Override
    public void paint(PointBatch batch, int[] chosen, int count, int[] colors) {
      Column column = attribute == null ? null : batch.column(attribute);
      double[] heights = batch.z();
      double perUnit = 1 / (high - low);
      for (int i = 0; i < count; i++) {
        double value = column == null ? heights[chosen[i]] : column.get(chosen[i]);
        colors[i] = Double.isNaN(value) ? NO_VALUE : map.at((value - low) * perUnit);
      }
    }
  }

  /** A map over the signed distance from a plane of the working frame. */
  record PlaneDistanceColorizer(FittedPlane plane, ColorMap map, double low, double high)
      implements PointColorizer {
    @Override
    public void paint(PointBatch batch, int[] chosen, int count, int[] colors) {
      double perUnit = 1 / (high - low);
      for (int i = 0; i < count; i++) {
        int point = chosen[i];
        double distance = plane.distance(batch.x()[point], batch.y()[point], batch.z()[point]);
        colors[i] = map.at((distance - low) * perUnit);
      }
    }
  }

  /** A colour for each code, from a table that starts at code 0. */
  record CategoryColorizer(String attribute, int[] table) implements PointColorizer {
    @Override
    public void paint(PointBatch batch, int[] chosen, int count, int[] colors) {
      Column column = batch.column(attribute);
      for (int i = 0; i < count; i++) {
        double code = column.get(chosen[i]);
        colors[i] = code >= 0 && code < table.length ? table[(int) code] : NO_VALUE;
      }
    }
  }
}
