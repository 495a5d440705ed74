package org.relievo.io.internal.format.export;

import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.StandardAttributes;

/** The scale of a source's colours: the value of red, green or blue at full brightness. */
public enum ColorDepth {
  UNIT(1),
  BITS_8(0xff),
  BITS_16(0xffff);

  public static final String CLAMPED = "clamped to the range from black to white";

  /** The largest error, in levels, of an 8-bit colour printed as a fraction with three decimals. */
  private static final double LEVEL_TOLERANCE = 0.13;

  private final int white;

  ColorDepth(int white) {
    this.white = white;
  }

  public int white() {
    return white;
  }

  public static boolean hasColors(PointSource source) {
    return source.attributesNamed(StandardAttributes.COLORS).size()
        == StandardAttributes.COLORS.size();
  }

  /**
   * Detects the depth, or returns null for a source without colours or with only black. It reads
   * the values, because many writers put 8-bit colours into 16-bit fields.
   */
  public static @Nullable ColorDepth of(PointSource source, ExportJob job) {
    if (!hasColors(source)) {
      return null;
    }
    List<Attribute> channels = source.attributesNamed(StandardAttributes.COLORS);
    if (channels.stream().allMatch(channel -> channel.type() == Attribute.Type.UINT8)) {
      return BITS_8;
    }
    DoubleAccumulator brightest = new DoubleAccumulator(Math::max, 0);
    job.workers()
        .forEach(
            source.partCount(),
            () -> source.reader(StandardAttributes.COLORS),
            (reader, part) -> {
              if (brightest.get() <= BITS_8.white) {
                reader.read(part, batch -> brightest.accumulate(brightest(batch)));
                job.progress().report("Measuring", part, source.partCount());
              }
            });
    if (brightest.get() == 0) {
      return null;
    }
    if (channels.get(0).type().isFloat() && brightest.get() < StandardAttributes.UNIT_COLOR_LIMIT) {
      return UNIT;
    }
    return brightest.get() <= BITS_8.white ? BITS_8 : BITS_16;
  }

  private static double brightest(PointBatch batch) {
    double brightest = 0;
    for (String name : StandardAttributes.COLORS) {
      Column column = batch.column(name);
      for (int i = 0; i < batch.size(); i++) {
        double value = column.get(i);
        if (value > brightest && Double.isFinite(value)) {
          brightest = value;
        }
      }
    }
    return brightest;
  }

  /** Converts a batch's colours in place, from this depth to integers of 8 or 16 bits. */
  public void rescale(PointBatch batch, ColorDepth target, PrecisionLosses losses) {
    for (String name : StandardAttributes.COLORS) {
      Column column = batch.column(name);
      if (this == target && column.attribute().type() == Attribute.Type.UINT8) {
        continue;
      }
      double factor = (double) target.white / white;
      int clamped = 0;
      int rounded = 0;
      for (int i = 0; i < batch.size(); i++) {
        double value = column.get(i);
        if (!(value >= 0 && value <= white)) {
          clamped++;
          value = value > 0 ? white : 0;
        }
        double level = Math.rint(value * factor);
        if (this == BITS_16 && target == BITS_8) {
          // Writers widen 8 bits by 256 or by 257, and the high byte undoes both.
          level = (int) value >> 8;
          rounded += value == level * 256 || value == level * 257 ? 0 : 1;
        } else if (target == BITS_8 && Math.abs(level - value * factor) > LEVEL_TOLERANCE) {
          rounded++;
        }
        column.set(i, level);
      }
      losses.add(CLAMPED, name, clamped);
      losses.add(
          "rounded to the 8 bits that other programs expect; LAS and CSV keep more", name, rounded);
    }
  }
}
