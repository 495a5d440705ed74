package org.relievo.viewer.internal.color;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;

/** Colours the points of one layer. Safe to use from several threads. */
public sealed interface Painter {
  /** For a value that is not a number, or a layer that lacks the attribute. */
  int NO_VALUE = 0x9a9ca1;

  /** Writes 0xRRGGBB for each of the first {@code count} chosen points, in their order. */
  void paint(PointBatch batch, int[] chosen, int count, int[] colors);

  /** One colour. */
  record Flat(int color) implements Painter {
    @Override
    public void paint(PointBatch batch, int[] chosen, int count, int[] colors) {
      Arrays.fill(colors, 0, count, color);
    }
  }

  /** The file's own colours, in which {@code white} is full brightness. */
  record Stored(double white) implements Painter {
    @Override
    public void paint(PointBatch batch, int[] chosen, int count, int[] colors) {
      Column red = batch.column(Attributes.RED);
      Column green = batch.column(Attributes.GREEN);
      Column blue = batch.column(Attributes.BLUE);
      // Equal bins rather than rounding, so that 8 bits shifted or repeated into 16 come back.
      double scale = white == 1 ? 255.999 : 256 / (white + 1);
      for (int i = 0; i < count; i++) {
        int at = chosen[i];
        colors[i] =
            level(red.get(at) * scale) << 16
                | level(green.get(at) * scale) << 8
                | level(blue.get(at) * scale);
      }
    }

    private static int level(double value) {
      return Math.max(0, Math.min(255, (int) value));
    }
  }

  /** A map over an attribute, or over height in the working frame if that is null. */
  record Mapped(@Nullable String attribute, ColorMap map, double low, double high)
      implements Painter {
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

  /** A colour for each code, from a table that starts at code 0. */
  record Coded(String attribute, int[] table) implements Painter {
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
