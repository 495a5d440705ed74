package org.relievo.io.internal.format.las;

import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Column;

/** Encodes columns into the fields of LAS point records, which must start out as zeros. */
final class LasFieldEncoder {
  /** The fraction of a quantisation step that counts as floating-point error, not as rounding. */
  private static final double ROUNDING_TOLERANCE = 1e-3;

  private LasFieldEncoder() {}

  /** Encodes a column, and returns how many values had to be rounded or clamped. */
  static int encode(
      Column column, int count, LasField field, byte[] records, int start, int stride) {
    int first = start + field.byteOffset();
    int size = field.size();
    boolean floats = field.storedType().isFloat();
    double min = minValue(field);
    double max = maxValue(field);
    int changed = 0;
    for (int i = 0; i < count; i++) {
      double value = column.get(i);
      double number = field.isScaled() ? (value - field.offset()) / field.scale() : value;
      if (Double.isNaN(value) && !Double.isNaN(field.noData())) {
        number = field.noData();
      }
      if (!floats) {
        double rounded = Math.rint(number);
        rounded = rounded < min ? min : rounded > max ? max : rounded;
        changed += Math.abs(rounded - number) <= ROUNDING_TOLERANCE ? 0 : 1;
        number = rounded;
      }
      put(records, first + i * stride, size, bits(number, field.storedType()) << field.shift());
    }
    return changed;
  }

  /** The value to write for an input that lacks the attribute. */
  static double fillValue(LasField field) {
    String name = field.name();
    if (name.equals(Attributes.RETURN_NUMBER) || name.equals(Attributes.NUMBER_OF_RETURNS)) {
      return 1;
    }
    return Double.isNaN(field.noData()) ? 0 : field.noData();
  }

  static void fill(int count, LasField field, byte[] records, int start, int stride) {
    long bits = bits(fillValue(field), field.storedType()) << field.shift();
    for (int i = 0; bits != 0 && i < count; i++) {
      put(records, start + field.byteOffset() + i * stride, field.size(), bits);
    }
  }

  static long bits(double number, Attribute.Type type) {
    return switch (type) {
      case FLOAT32 -> Float.floatToRawIntBits((float) number);
      case FLOAT64 -> Double.doubleToRawLongBits(number);
      case UINT64 -> number < 0x1p63 ? (long) number : (long) (number - 0x1p63) | Long.MIN_VALUE;
      default -> (long) number;
    };
  }

  static double minValue(LasField field) {
    return switch (field.storedType()) {
      case INT8, INT16, INT32, INT64 -> -Math.scalb(1.0, 8 * field.size() - 1);
      default -> 0;
    };
  }

  static double maxValue(LasField field) {
    return minValue(field)
        + Math.scalb(1.0, field.bits() == 0 ? 8 * field.size() : field.bits())
        - 1;
  }

  /** Stores a number. Single bytes are combined by OR, because bit fields share them. */
  private static void put(byte[] records, int at, int size, long bits) {
    switch (size) {
      case 1 -> records[at] = (byte) (records[at] | bits);
      case 2 -> LittleEndian.put16(records, at, (short) bits);
      case 4 -> LittleEndian.put32(records, at, (int) bits);
      default -> LittleEndian.put64(records, at, bits);
    }
  }
}
