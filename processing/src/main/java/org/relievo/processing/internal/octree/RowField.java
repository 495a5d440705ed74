package org.relievo.processing.internal.octree;

import org.relievo.io.internal.source.QuantizedSource.AxisQuantization;

/**
 * One field of a packed row of 32-bit words, with a tight loop for each encoding. The packing
 * methods return whether every value was stored without loss.
 *
 * @param shift its lowest bit in the word; fields that share a word are packed lowest first
 * @param stride the words in a row
 * @param quantization used by {@link ValueEncoding#STEPS} alone
 */
record RowField(
    ValueEncoding encoding, int word, int shift, int stride, AxisQuantization quantization) {
  /** Packs into a contiguous array with one word for each row, so that the loops vectorise. */
  boolean packInts(int[] values, int count, int[] words) {
    int lowerFields = (1 << shift) - 1;
    int left = shift;
    int mask = -1 >>> (32 - encoding.bits);
    int bias = encoding.isSigned() ? 1 << (encoding.bits - 1) : 0;
    int lostBits = 0;
    for (int i = 0; i < count; i++) {
      words[i] = (words[i] & lowerFields) | ((values[i] & mask) << left);
    }
    for (int i = 0; i < count; i++) {
      lostBits |= (values[i] + bias) & ~mask;
    }
    return lostBits == 0;
  }

  /** Copies the words from {@link #packInts} into the rows. */
  void copyIntoRows(int[] words, int count, int[] rows) {
    for (int i = 0, at = word; i < count; i++, at += stride) {
      rows[at] = words[i];
    }
  }

  boolean packDoubles(double[] values, int count, int[] rows) {
    return switch (encoding) {
      case STEPS -> packScaled(values, count, rows);
      case FLOAT32 -> packFloat32(values, count, rows);
      case UINT32 -> packUnsigned(values, count, rows);
      default -> packFloat64(values, count, rows);
    };
  }

  private boolean packScaled(double[] values, int count, int[] rows) {
    double scale = quantization.scale();
    double offset = quantization.offset();
    double inverse = 1 / scale;
    long lostBits = 0;
    for (int i = 0, at = word; i < count; i++, at += stride) {
      int stored = (int) Math.rint((values[i] - offset) * inverse);
      rows[at] = stored;
      lostBits |= difference(stored * scale + offset, values[i]);
    }
    return lostBits == 0;
  }

  private boolean packFloat32(double[] values, int count, int[] rows) {
    long lostBits = 0;
    for (int i = 0, at = word; i < count; i++, at += stride) {
      float stored = (float) values[i];
      rows[at] = Float.floatToRawIntBits(stored);
      lostBits |= difference(stored, values[i]);
    }
    return lostBits == 0;
  }

  private boolean packUnsigned(double[] values, int count, int[] rows) {
    long lostBits = 0;
    for (int i = 0, at = word; i < count; i++, at += stride) {
      rows[at] = (int) (long) values[i];
      lostBits |= difference((double) Integer.toUnsignedLong(rows[at]), values[i]);
    }
    return lostBits == 0;
  }

  private boolean packFloat64(double[] values, int count, int[] rows) {
    for (int i = 0, at = word; i < count; i++, at += stride) {
      long bits = Double.doubleToRawLongBits(values[i]);
      rows[at] = (int) bits;
      rows[at + 1] = (int) (bits >>> 32);
    }
    return true;
  }

  private static long difference(double a, double b) {
    return Double.doubleToRawLongBits(a) ^ Double.doubleToRawLongBits(b);
  }

  /** Unpacks the first {@code count} rows into an array, beginning at index {@code start}. */
  void unpack(int[] rows, int count, int[] into, int start) {
    int mask = -1 >>> (32 - encoding.bits);
    int sign = encoding.isSigned() ? 1 << (encoding.bits - 1) : 0;
    for (int i = start, at = word; i < start + count; i++, at += stride) {
      into[i] = (((rows[at] >>> shift) & mask) ^ sign) - sign;
    }
  }

  void unpack(int[] rows, int count, double[] into, int start) {
    switch (encoding) {
      case STEPS -> unpackScaled(rows, count, into, start);
      case FLOAT32 -> unpackFloat32(rows, count, into, start);
      case UINT32 -> unpackUnsigned(rows, count, into, start);
      default -> unpackFloat64(rows, count, into, start);
    }
  }

  private void unpackScaled(int[] rows, int count, double[] into, int start) {
    double scale = quantization.scale();
    double offset = quantization.offset();
    for (int i = start, at = word; i < start + count; i++, at += stride) {
      into[i] = rows[at] * scale + offset;
    }
  }

  private void unpackFloat32(int[] rows, int count, double[] into, int start) {
    for (int i = start, at = word; i < start + count; i++, at += stride) {
      into[i] = Float.intBitsToFloat(rows[at]);
    }
  }

  private void unpackUnsigned(int[] rows, int count, double[] into, int start) {
    for (int i = start, at = word; i < start + count; i++, at += stride) {
      into[i] = (double) Integer.toUnsignedLong(rows[at]);
    }
  }

  private void unpackFloat64(int[] rows, int count, double[] into, int start) {
    for (int i = start, at = word; i < start + count; i++, at += stride) {
      long bits = Integer.toUnsignedLong(rows[at]) | ((long) rows[at + 1] << 32);
      into[i] = Double.longBitsToDouble(bits);
    }
  }
}
