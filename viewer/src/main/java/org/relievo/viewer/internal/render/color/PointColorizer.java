package org.relievo.viewer.internal.render.color;

import java.util.Arrays;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.measure.FittedPlane;
import org.relievo.shaders.internal.geometry.PackedColors;

/** Colours the points of one layer. Safe to use from several threads. */
public sealed interface PointColorizer {
  /** The colour for a value that is not a number, or for a layer that lacks the attribute. */
  int NO_VALUE = 0x9a9ca1;

  /** Writes 0xRRGGBB for each of the first {@code count} chosen points, in their order. */
  void colorize(PointBatch batch, int[] indices, int count, int[] colors);

  /** The same colours, for points that are coloured as they are drawn. */
  ColorLookup toLookup();

  /** Gives every point the same colour. */
  record FlatColorizer(int color) implements PointColorizer {
    @Override
    public void colorize(PointBatch batch, int[] indices, int count, int[] colors) {
      Arrays.fill(colors, 0, count, color);
    }

    @Override
    public ColorLookup toLookup() {
      return ColorLookup.flat(color);
    }
  }

  /**
   * The file's own colours.
   *
   * @param scale converts a stored value to its level, from 0 to 255
   * @param gains the factor for all three channels, in 256ths, indexed by the brightest one's level
   * @param lifts whether any gain is other than 1
   */
  record RgbColorizer(double scale, int[] gains, boolean lifts) implements PointColorizer {
    /** Brightens dark colours by the lift, in linear light, and light ones less. Hues stay. */
    static RgbColorizer of(double white, double lift) {
      int[] gains = new int[256];
      for (int level = 1; level < gains.length; level++) {
        gains[level] = 256 * lifted(level, lift) / level;
      }
      // Dividing into 256 equal bins restores 8-bit colours exactly, however they were widened to
      // 16.
      return new RgbColorizer(white == 1 ? 255.999 : 256 / (white + 1), gains, lift != 1);
    }

    private static int lifted(int level, double lift) {
      double linear = Srgb.toLinear(level);
      return Srgb.toEncoded((float) (linear * lift / (1 + linear * (lift - 1))));
    }

    @Override
    public void colorize(PointBatch batch, int[] indices, int count, int[] colors) {
      Column reds = batch.column(Attributes.RED);
      Column greens = batch.column(Attributes.GREEN);
      Column blues = batch.column(Attributes.BLUE);
      if ((scale == 1 || scale == 1 / 256.0)
          && reds.isInts()
          && greens.isInts()
          && blues.isInts()) {
        gather(
            reds.ints(), greens.ints(), blues.ints(), scale == 1 ? 0 : 8, indices, count, colors);
        applyGains(colors, count);
        return;
      }
      for (int i = 0; i < count; i++) {
        int red = level(reds, indices[i]);
        int green = level(greens, indices[i]);
        int blue = level(blues, indices[i]);
        colors[i] = red << 16 | green << 8 | blue;
      }
      applyGains(colors, count);
    }

    /** Packs the levels of 8-bit or 16-bit channels, which most files have. */
    private static void gather(
        int[] reds, int[] greens, int[] blues, int shift, int[] indices, int count, int[] colors) {
      for (int i = 0; i < count; i++) {
        int point = indices[i];
        int red = reds[point] >> shift;
        int green = greens[point] >> shift;
        int blue = blues[point] >> shift;
        colors[i] =
            (red | green | blue) >>> 8 == 0
                ? red << 16 | green << 8 | blue
                : clamp(red) << 16 | clamp(green) << 8 | clamp(blue);
      }
    }

    private void applyGains(int[] colors, int count) {
      for (int i = 0; lifts && i < count; i++) {
        int color = colors[i];
        int gain = gains[Math.max(color >> 16, Math.max(color >> 8 & 255, color & 255))];
        // Red and blue are multiplied at once, as neither product passes 16 bits.
        colors[i] =
            (((color & 0xff00ff) * gain + 0x800080) >>> 8 & 0xff00ff)
                | (((color & 0xff00) * gain + 0x8000) >>> 8 & 0xff00);
      }
    }

    private static int clamp(int level) {
      return Math.max(0, Math.min(255, level));
    }

    @Override
    public ColorLookup toLookup() {
      return ColorLookup.gains(
          ColorInput.InputKind.LEVELS,
          scale,
          Arrays.stream(gains).map(gain -> gain << 8).toArray());
    }

    private int level(Column channel, int point) {
      return clamp((int) (channel.get(point) * scale));
    }
  }

  /**
   * The file's own colours, exposed and then lifted with their hues kept. They are not rounded to 8
   * bits first, as a dark 16-bit file has all its detail in the lower ones.
   *
   * @param white the stored value of white
   * @param levels the lifted level for each level after exposure
   */
  record ExposedColorizer(double white, Exposure exposure, int[] levels) implements PointColorizer {
    static ExposedColorizer of(double white, Exposure exposure, double lift) {
      int[] levels = new int[256];
      Arrays.setAll(levels, level -> RgbColorizer.lifted(level, lift));
      return new ExposedColorizer(white, exposure, levels);
    }

    @Override
    public void colorize(PointBatch batch, int[] indices, int count, int[] colors) {
      Column reds = batch.column(Attributes.RED);
      Column greens = batch.column(Attributes.GREEN);
      Column blues = batch.column(Attributes.BLUE);
      for (int i = 0; i < count; i++) {
        double red = stored(reds, indices[i]);
        double green = stored(greens, indices[i]);
        double blue = stored(blues, indices[i]);
        double brightest = Math.max(red, Math.max(green, blue));
        int level = levels[(int) (255 * exposure.apply(brightest) + 0.5)];
        double gain = level == 0 ? 0 : level / brightest;
        colors[i] =
            (int) (red * gain + 0.5) << 16
                | (int) (green * gain + 0.5) << 8
                | (int) (blue * gain + 0.5);
      }
    }

    @Override
    public ColorLookup toLookup() {
      int[] gains = new int[(ColorInput.MAX_EXPONENT + 1) << PackedColors.CHANNEL_BITS];
      for (int place = 0; place < gains.length; place++) {
        int exponent = place >> PackedColors.CHANNEL_BITS;
        int brightest = place - (exponent << PackedColors.CHANNEL_BITS);
        // A mantissa stands for the middle of the values that it was cut from.
        double value = ((brightest << exponent) + ((1 << exponent) - 1) / 2.0) / 0xffff;
        gains[place] =
            brightest == 0
                ? 0
                : (levels[(int) (255 * exposure.apply(value) + 0.5)] << 16) / brightest;
      }
      return ColorLookup.gains(ColorInput.InputKind.WIDE_LEVELS, 0xffff / white, gains);
    }

    private double stored(Column channel, int point) {
      double value = channel.get(point);
      return value > 0 ? Math.min(1, value / white) : 0;
    }
  }

  /** Applies a colour map to an attribute, or to the working-frame height if that is null. */
  record RampColorizer(@Nullable String attribute, ColorMap map, double low, double high)
      implements PointColorizer {
    @Override
    public void colorize(PointBatch batch, int[] indices, int count, int[] colors) {
      Column column = attribute == null ? null : batch.column(attribute);
      double perUnit = 1 / (high - low);
      if (column == null) {
        double[] heights = batch.z();
        for (int i = 0; i < count; i++) {
          colors[i] = colorOf(heights[indices[i]], perUnit);
        }
      } else if (column.isInts()) {
        int[] values = column.ints();
        for (int i = 0; i < count; i++) {
          colors[i] = map.at((values[indices[i]] - low) * perUnit);
        }
      } else {
        for (int i = 0; i < count; i++) {
          colors[i] = colorOf(column.get(indices[i]), perUnit);
        }
      }
    }

    private int colorOf(double value, double perUnit) {
      return Double.isNaN(value) ? NO_VALUE : map.at((value - low) * perUnit);
    }

    @Override
    public ColorLookup toLookup() {
      return attribute == null
          ? ColorLookup.ramp(new Vector3d(), new Vector3d(0, 0, 1), map, low, high)
          : ColorLookup.ramp(attribute, map, low, high);
    }
  }

  /** Applies a colour map to the signed distance from a plane in the working frame. */
  record PlaneDistanceColorizer(FittedPlane plane, ColorMap map, double low, double high)
      implements PointColorizer {
    @Override
    public void colorize(PointBatch batch, int[] indices, int count, int[] colors) {
      double perUnit = 1 / (high - low);
      for (int i = 0; i < count; i++) {
        int point = indices[i];
        double distance = plane.distance(batch.x()[point], batch.y()[point], batch.z()[point]);
        colors[i] = map.at((distance - low) * perUnit);
      }
    }

    @Override
    public ColorLookup toLookup() {
      return ColorLookup.ramp(plane.centroid(), plane.normal(), map, low, high);
    }
  }

  /** A colour for each code, from a table that starts at code 0. */
  record CategoryColorizer(String attribute, int[] table) implements PointColorizer {
    @Override
    public void colorize(PointBatch batch, int[] indices, int count, int[] colors) {
      Column column = batch.column(attribute);
      for (int i = 0; i < count; i++) {
        double code = column.get(indices[i]);
        colors[i] = code >= 0 && code < table.length ? table[(int) code] : NO_VALUE;
      }
    }

    @Override
    public ColorLookup toLookup() {
      return ColorLookup.codes(attribute, table);
    }
  }
}
