package org.relievo.viewer.internal.render.color;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.shaders.internal.geometry.PackedColors;

/**
 * What a packed point's value holds, so that it can be coloured as it is drawn. No colour map,
 * range or lift is part of it.
 *
 * @param scale for colours, what a stored channel is multiplied by
 */
public record ColorInput(InputKind kind, @Nullable String attribute, double scale) {
  /** For colours that depend on the position alone. */
  public static final ColorInput NONE = new ColorInput(InputKind.NONE, null, 0);

  /** The largest shared exponent, with which the channels span 16 bits. */
  static final int MAX_EXPONENT = 16 - PackedColors.CHANNEL_BITS;

  private static final int BASE_SAMPLES = 15;

  /** The ways to fill a value. */
  public enum InputKind {
    NONE,
    /** A float, relative to a base. */
    ATTRIBUTE,
    /** Three channels of 8 bits. */
    LEVELS,
    /** Three channels of 16 bits with a shared exponent, which keeps the detail of dark colours. */
    WIDE_LEVELS
  }

  /** The columns that {@link #pack} reads. */
  public List<String> columns() {
    if (attribute != null) {
      return List.of(attribute);
    }
    return kind == InputKind.NONE ? List.of() : ColorSource.RGB_COLUMNS;
  }

  /** Whether values that were packed for another input can be used for this one. */
  public boolean isServedBy(ColorInput packed) {
    return kind == InputKind.NONE || equals(packed);
  }

  /** Writes the value of each point, and returns the base that an attribute is relative to. */
  public double pack(PointBatch points, int[] values) {
    if (attribute != null) {
      Column column = points.column(attribute);
      double base = base(column, points.size());
      for (int i = 0; i < points.size(); i++) {
        values[i] = Float.floatToIntBits((float) (column.get(i) - base));
      }
      return base;
    }
    if (kind != InputKind.NONE) {
      packColors(points, values);
    }
    return 0;
  }

  /** A typical value if floats are too coarse for the values, as for GPS time; and otherwise 0. */
  private static double base(Column column, int size) {
    double[] sample = new double[BASE_SAMPLES];
    int count = 0;
    boolean exact = true;
    for (int i = 0; size > 0 && i < BASE_SAMPLES; i++) {
      double value = column.get((int) ((long) i * size / BASE_SAMPLES));
      if (Double.isFinite(value)) {
        sample[count++] = value;
        exact &= (float) value == value;
      }
    }
    Arrays.sort(sample, 0, count);
    return exact ? 0 : Math.rint(sample[count / 2]);
  }

  private void packColors(PointBatch points, int[] values) {
    Column reds = points.column(Attributes.RED);
    Column greens = points.column(Attributes.GREEN);
    Column blues = points.column(Attributes.BLUE);
    int max = kind == InputKind.LEVELS ? 0xff : 0xffff;
    int bits = PackedColors.CHANNEL_BITS;
    for (int i = 0; i < points.size(); i++) {
      int red = level(reds.get(i), max);
      int green = level(greens.get(i), max);
      int blue = level(blues.get(i), max);
      int exponent = Integer.SIZE - Integer.numberOfLeadingZeros((red | green | blue) >> bits);
      values[i] =
          ((exponent << bits | red >> exponent) << bits | green >> exponent) << bits
              | blue >> exponent;
    }
  }

  private int level(double stored, int max) {
    return Math.max(0, Math.min(max, (int) (stored * scale)));
  }
}
