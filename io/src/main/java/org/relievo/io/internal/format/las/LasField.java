package org.relievo.io.internal.format.las;

import java.util.List;
import org.relievo.io.Attribute;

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

  static LasField plain(String name, int at, Attribute.Type stored) {
    return scaled(name, at, stored, 1);
  }

  static LasField scaled(String name, int at, Attribute.Type stored, double scale) {
    return new LasField(name, at, stored, 0, 0, scale, 0, Double.NaN);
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

  Attribute attribute() {
    return new Attribute(name, isScaled() ? Attribute.Type.FLOAT64 : storedType);
  }
}
