package org.relievo.processing.internal.scene;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.ReprojectedSource;
import org.relievo.io.internal.source.QuantizedSource;
import org.relievo.io.internal.source.QuantizedSource.AxisQuantization;

/**
 * A lossless, bit-packed copy of a batch (frame-of-reference coding). Each value is stored as its
 * difference from the least in its column, in as many bits as the largest difference needs.
 * Positions go back to the file's integers where they have them, so a LAZ point takes about 8
 * bytes.
 *
 * @param words for each 64 bits of a point, a run of {@code layout.size()} words
 */
public record PackedPoints(PackedLayout layout, long[] words) {
  /** Adding this to a double rounds it to an integer, which is then in its lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** What the words hold: the three coordinates of each point, and then its attributes. */
  public record PackedLayout(List<Attribute> attributes, int size, BitField[] fields, int words) {}

  /**
   * One column's bits. They hold a <em>code</em> less the least one, without the low bits in which
   * no codes differ. A code is an int, the bits of a double, or those of a quantised coordinate.
   *
   * @param start the index of the first point's word
   */
  record BitField(
      long least, int dropped, int bits, int start, int shift, @Nullable AxisQuantization grid) {
    long mask() {
      return bits == 0 ? 0 : -1L >>> -bits;
    }
  }

  /** Packs batches on one thread. */
  public static final class PointPacker {
    private long[][] codes = {};

    /** Packs the positions and some of the columns of a batch that was read from a source. */
    public PackedPoints pack(PointBatch batch, List<Attribute> attributes, PointSource source) {
      int size = batch.size();
      BitField[] fields = new BitField[3 + attributes.size()];
      if (codes.length < fields.length || codes[0].length < size) {
        codes = new long[fields.length][size];
      }
      QuantizedSource stored = ReprojectedSource.quantizationOf(source);
      double[][] axes = {batch.x(), batch.y(), batch.z()};
      int[] usedBits = new int[fields.length];
      int words = 1;
      for (int i = 0; i < fields.length; i++) {
        AxisQuantization grid = i < 3 && stored != null ? stored.quantization(i) : null;
        if (i >= 3) {
          encode(batch.column(attributes.get(i - 3).name()), size, codes[i]);
        } else if (grid == null || !quantize(axes[i], size, grid, codes[i])) {
          grid = null;
          encode(axes[i], size, codes[i]);
        }
        fields[i] = place(codes[i], size, grid, usedBits);
        words = Math.max(words, fields[i].start + size);
      }
      long[] packed = new long[words];
      for (int i = 0; i < fields.length; i++) {
        insert(codes[i], fields[i].bits == 0 ? 0 : size, fields[i], packed);
      }
      return new PackedPoints(new PackedLayout(attributes, size, fields, words), packed);
    }
  }

  /** The memory that the points take, in bytes. */
  public long bytes() {
    return (long) Long.BYTES * words.length;
  }

  /** Replaces the contents of a batch that has the layout's attributes. */
  public void unpack(PointBatch into) {
    int size = layout.size;
    into.reserve(size);
    into.setSize(size);
    double[][] axes = {into.x(), into.y(), into.z()};
    for (int i = 0; i < layout.fields.length; i++) {
      BitField field = layout.fields[i];
      Column column = i < 3 ? null : into.columns().get(i - 3);
      if (column != null && column.isInts()) {
        unpackInts(field, column.ints(), size);
      } else if (field.grid != null) {
        unpackQuantized(field, field.grid, axes[i], size);
      } else {
        unpackDoubles(field, column == null ? axes[i] : column.doubles(), size);
      }
    }
  }

  private static void encode(Column column, int size, long[] codes) {
    if (!column.isInts()) {
      encode(column.doubles(), size, codes);
      return;
    }
    int[] values = column.ints();
    for (int i = 0; i < size; i++) {
      codes[i] = values[i];
    }
  }

  private static void encode(double[] values, int size, long[] codes) {
    for (int i = 0; i < size; i++) {
      codes[i] = Double.doubleToRawLongBits(values[i]);
    }
  }

  /** Encodes coordinates as steps of a grid, and returns whether all lie exactly on it. */
  private static boolean quantize(double[] values, int size, AxisQuantization grid, long[] codes) {
    double scale = grid.scale();
    double perScale = 1 / scale;
    double offset = grid.offset();
    for (int i = 0; i < size; i++) {
      double steps = (values[i] - offset) * perScale + ROUNDER;
      if ((steps - ROUNDER) * scale + offset != values[i]) {
        return false;
      }
      codes[i] = Double.doubleToRawLongBits(steps);
    }
    return true;
  }

  /** Measures a column, and gives it room in the first of a point's words that has enough. */
  private static BitField place(
      long[] codes, int size, @Nullable AxisQuantization grid, int[] usedBits) {
    long first = size == 0 ? 0 : codes[0];
    long least = first;
    long greatest = first;
    long varying = 0;
    for (int i = 0; i < size; i++) {
      long code = codes[i];
      least = code < least ? code : least;
      greatest = code > greatest ? code : greatest;
      varying |= code ^ first;
    }
    int dropped = varying == 0 ? 0 : Long.numberOfTrailingZeros(varying);
    int bits = Long.SIZE - Long.numberOfLeadingZeros((greatest - least) >>> dropped);
    int word = 0;
    while (usedBits[word] + bits > Long.SIZE) {
      word++;
    }
    usedBits[word] += bits;
    return new BitField(least, dropped, bits, word * size, usedBits[word] - bits, grid);
  }

  private static void insert(long[] codes, int size, BitField field, long[] words) {
    long least = field.least;
    int dropped = field.dropped;
    int shift = field.shift;
    int start = field.start;
    for (int i = 0; i < size; i++) {
      words[start + i] |= (codes[i] - least) >>> dropped << shift;
    }
  }

  private void unpackInts(BitField field, int[] values, int size) {
    long mask = field.mask();
    for (int i = 0; i < size; i++) {
      values[i] = (int) code(field, mask, i);
    }
  }

  private void unpackDoubles(BitField field, double[] values, int size) {
    long mask = field.mask();
    for (int i = 0; i < size; i++) {
      values[i] = Double.longBitsToDouble(code(field, mask, i));
    }
  }

  private void unpackQuantized(BitField field, AxisQuantization grid, double[] values, int size) {
    long mask = field.mask();
    double scale = grid.scale();
    double offset = grid.offset();
    for (int i = 0; i < size; i++) {
      values[i] = (Double.longBitsToDouble(code(field, mask, i)) - ROUNDER) * scale + offset;
    }
  }

  private long code(BitField field, long mask, int point) {
    return field.least + ((words[field.start + point] >>> field.shift & mask) << field.dropped);
  }
}
