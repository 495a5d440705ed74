package org.relievo.processing.internal.lod;

import org.relievo.io.internal.StoredLayout.Steps;

/**
 * One value's place in rows of 32-bit words, with a tight loop for each coding. Putting or merging
 * says whether the values will come back bit for bit.
 *
 * @param shift its lowest bit in the word; fields that share a word are put lowest first
 * @param stride the words in a row
 * @param steps used by {@link Coding#STEPS} alone
 */
record Field(Coding coding, int word, int shift, int stride, Steps steps) {
  /** Into a column of its word's values, where the loop becomes vector instructions. */
  boolean merge(int[] values, int count, int[] words) {
    int below = (1 << shift) - 1;
    int left = shift;
    int mask = -1 >>> (32 - coding.bits);
    int bias = coding.isSigned() ? 1 << (coding.bits - 1) : 0;
    int lost = 0;
    for (int i = 0; i < count; i++) {
      words[i] = (words[i] & below) | ((values[i] & mask) << left);
    }
    for (int i = 0; i < count; i++) {
      lost |= (values[i] + bias) & ~mask;
    }
    return lost == 0;
  }

  /** Moves a column from {@link #merge} into the rows. */
  void scatter(int[] words, int count, int[] rows) {
    for (int i = 0, at = word; i < count; i++, at += stride) {
      rows[at] = words[i];
    }
  }

  boolean put(double[] values, int count, int[] rows) {
    return switch (coding) {
      case STEPS -> putSteps(values, count, rows);
      case FLOAT32 -> putFloats(values, count, rows);
      case UINT32 -> putUnsigned(values, count, rows);
      default -> putDoubles(values, count, rows);
    };
  }

  private boolean putSteps(double[] values, int count, int[] rows) {
    double scale = steps.scale();
    double offset = steps.offset();
    double inverse = 1 / scale;
    long lost = 0;
    for (int i = 0, at = word; i < count; i++, at += stride) {
      int stored = (int) Math.rint((values[i] - offset) * inverse);
      rows[at] = stored;
      lost |= difference(stored * scale + offset, values[i]);
    }
    return lost == 0;
  }

  private boolean putFloats(double[] values, int count, int[] rows) {
    long lost = 0;
    for (int i = 0, at = word; i < count; i++, at += stride) {
      float stored = (float) values[i];
      rows[at] = Float.floatToRawIntBits(stored);
      lost |= difference(stored, values[i]);
    }
    return lost == 0;
  }

  private boolean putUnsigned(double[] values, int count, int[] rows) {
    long lost = 0;
    for (int i = 0, at = word; i < count; i++, at += stride) {
      rows[at] = (int) (long) values[i];
      lost |= difference((double) Integer.toUnsignedLong(rows[at]), values[i]);
    }
    return lost == 0;
  }

  private boolean putDoubles(double[] values, int count, int[] rows) {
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

  /** Copies the values of the first rows into an array, from an index of it on. */
  void get(int[] rows, int count, int[] into, int start) {
    int mask = -1 >>> (32 - coding.bits);
    int sign = coding.isSigned() ? 1 << (coding.bits - 1) : 0;
    for (int i = start, at = word; i < start + count; i++, at += stride) {
      into[i] = (((rows[at] >>> shift) & mask) ^ sign) - sign;
    }
  }

  void get(int[] rows, int count, double[] into, int start) {
    switch (coding) {
      case STEPS -> getSteps(rows, count, into, start);
      case FLOAT32 -> getFloats(rows, count, into, start);
      case UINT32 -> getUnsigned(rows, count, into, start);
      default -> getDoubles(rows, count, into, start);
    }
  }

  private void getSteps(int[] rows, int count, double[] into, int start) {
    double scale = steps.scale();
    double offset = steps.offset();
    for (int i = start, at = word; i < start + count; i++, at += stride) {
      into[i] = rows[at] * scale + offset;
    }
  }

  private void getFloats(int[] rows, int count, double[] into, int start) {
    for (int i = start, at = word; i < start + count; i++, at += stride) {
      into[i] = Float.intBitsToFloat(rows[at]);
    }
  }

  private void getUnsigned(int[] rows, int count, double[] into, int start) {
    for (int i = start, at = word; i < start + count; i++, at += stride) {
      into[i] = (double) Integer.toUnsignedLong(rows[at]);
    }
  }

  private void getDoubles(int[] rows, int count, double[] into, int start) {
    for (int i = start, at = word; i < start + count; i++, at += stride) {
      long bits = Integer.toUnsignedLong(rows[at]) | ((long) rows[at + 1] << 32);
      into[i] = Double.longBitsToDouble(bits);
    }
  }
}
