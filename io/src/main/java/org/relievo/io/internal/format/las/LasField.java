package org.relievo.io.internal.format.las;

import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Column;

/**
 * A field of a LAS point record: its position, and how its stored number maps to a value.
 *
 * @param byteOffset the offset of its first byte in the record
 * @param shift for a bit field, the position of its lowest bit
 * @param bits for a bit field, its width; otherwise 0
 * @param noData the stored number that means "no value", or NaN if there is none
 */
record LasField(
    String name,
    int byteOffset,
    Attribute.Type storedType,
    int shift,
    int bits,
    double scale,
    double offset,
    double noData) {
  /** The fraction of a quantisation step that counts as floating-point error, not as rounding. */
  private static final double ROUNDING_TOLERANCE = 1e-3;

  static LasField plain(String name, int at, Attribute.Type stored) {
    return new LasField(name, at, stored, 0, 0, 1, 0, Double.NaN);
  }

  static LasField ofBits(String name, int at, int shift, int bits) {
    return new LasField(name, at, Attribute.Type.UINT8, shift, bits, 1, 0, Double.NaN);
  }

  static List<String> names(List<LasField> fields) {
    return fields.stream().map(LasField::name).toList();
  }

  static int sizeOf(Attribute.Type type) {
    return switch (type) {
      case INT8, UINT8 -> 1;
      case INT16, UINT16 -> 2;
      case INT32, UINT32, FLOAT32 -> 4;
      case INT64, UINT64, FLOAT64 -> 8;
    };
  }

  LasField scaled(double newScale, double newOffset) {
    return new LasField(name, byteOffset, storedType, shift, bits, newScale, newOffset, noData);
  }

  /** A field stored in the same way, under another name and at another offset. */
  LasField copyAs(String newName, int newAt) {
    return new LasField(newName, newAt, storedType, shift, bits, scale, offset, noData);
  }

  int size() {
    return sizeOf(storedType);
  }

  boolean isScaled() {
    return scale != 1 || offset != 0;
  }

  /** The field's attribute. One with a no-data value is floating-point, so that it can be NaN. */
  Attribute attribute() {
    boolean widened = isScaled() || (!Double.isNaN(noData) && !storedType.isFloat());
    return new Attribute(name, widened ? Attribute.Type.FLOAT64 : storedType);
  }

  /** Encodes a column into zeroed records, and returns how many values were rounded or clamped. */
  int encode(Column column, int count, byte[] records, int start, int stride) {
    int first = start + byteOffset;
    if (column.isInts() && !isScaled() && size() <= Short.BYTES) {
      return encodeSmallInts(column.ints(), count, records, first, stride);
    }
    int size = size();
    boolean floats = storedType.isFloat();
    double min = minValue();
    double max = maxValue();
    int changed = 0;
    for (int i = 0; i < count; i++) {
      double value = column.get(i);
      double number = isScaled() ? (value - offset) / scale : value;
      if (Double.isNaN(value) && !Double.isNaN(noData)) {
        number = noData;
      }
      if (!floats) {
        double rounded = Math.rint(number);
        rounded = rounded < min ? min : rounded > max ? max : rounded;
        changed += Math.abs(rounded - number) <= ROUNDING_TOLERANCE ? 0 : 1;
        number = rounded;
      }
      put(records, first + i * stride, size, toBits(number, storedType) << shift);
    }
    return changed;
  }

  /** The usual case, as for flags and classes, without the arithmetic of doubles. */
  private int encodeSmallInts(int[] values, int count, byte[] records, int first, int stride) {
    int min = (int) minValue();
    int max = (int) maxValue();
    int size = size();
    int changed = 0;
    for (int i = 0; i < count; i++) {
      int clamped = Math.max(min, Math.min(values[i], max));
      changed += clamped == values[i] ? 0 : 1;
      put(records, first + i * stride, size, (long) clamped << shift);
    }
    return changed;
  }

  /** The value to write for an input that lacks the attribute. */
  double fillValue() {
    if (name.equals(Attributes.RETURN_NUMBER) || name.equals(Attributes.NUMBER_OF_RETURNS)) {
      return 1;
    }
    return Double.isNaN(noData) ? 0 : noData;
  }

  void fill(int count, byte[] records, int start, int stride) {
    long stored = toBits(fillValue(), storedType) << shift;
    for (int i = 0; stored != 0 && i < count; i++) {
      put(records, start + byteOffset + i * stride, size(), stored);
    }
  }

  static long toBits(double number, Attribute.Type type) {
    return switch (type) {
      case FLOAT32 -> Float.floatToRawIntBits((float) number);
      case FLOAT64 -> Double.doubleToRawLongBits(number);
      case UINT64 -> number < 0x1p63 ? (long) number : (long) (number - 0x1p63) | Long.MIN_VALUE;
      default -> (long) number;
    };
  }

  double minValue() {
    return switch (storedType) {
      case INT8, INT16, INT32, INT64 -> -Math.scalb(1.0, 8 * size() - 1);
      default -> 0;
    };
  }

  double maxValue() {
    return minValue() + Math.scalb(1.0, bits == 0 ? 8 * size() : bits) - 1;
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
