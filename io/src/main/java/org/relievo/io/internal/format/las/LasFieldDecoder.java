package org.relievo.io.internal.format.las;

import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.internal.format.las.LasHeader.LasAxis;
import org.relievo.io.internal.util.NumberUtils;

/** Copies fields from point records into columns, with a tight loop for each type. */
final class LasFieldDecoder {
  private LasFieldDecoder() {}

  static void decodeAxis(byte[] bytes, int stride, int count, int at, LasAxis axis, double[] into) {
    double scale = axis.scale();
    double offset = axis.offset();
    for (int i = 0; i < count; i++) {
      into[i] = LittleEndian.int32(bytes, at + i * stride) * scale + offset;
    }
  }

  static void decode(byte[] bytes, int stride, int count, LasField field, Column into) {
    if (into.isInts()) {
      decodeInts(bytes, stride, count, field, into.ints());
      return;
    }
    double[] values = into.doubles();
    decodeDoubles(bytes, stride, count, field, values);
    if (!Double.isNaN(field.noData())) {
      for (int i = 0; i < count; i++) {
        values[i] = values[i] == field.noData() ? Double.NaN : values[i];
      }
    }
    if (field.isScaled()) {
      for (int i = 0; i < count; i++) {
        values[i] = values[i] * field.scale() + field.offset();
      }
    }
  }

  private static void decodeInts(byte[] bytes, int stride, int count, LasField field, int[] into) {
    int at = field.byteOffset();
    switch (field.storedType()) {
      case UINT8 -> {
        int shift = field.shift();
        int mask = field.bits() == 0 ? 0xff : (1 << field.bits()) - 1;
        for (int i = 0; i < count; i++) {
          into[i] = bytes[at + i * stride] >> shift & mask;
        }
      }
      case UINT16 -> {
        for (int i = 0; i < count; i++) {
          into[i] = LittleEndian.uint16(bytes, at + i * stride);
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          into[i] = (int) number(bytes, at + i * stride, field.storedType());
        }
      }
    }
  }

  private static void decodeDoubles(
      byte[] bytes, int stride, int count, LasField field, double[] into) {
    int at = field.byteOffset();
    if (field.storedType() == Attribute.Type.FLOAT64) {
      for (int i = 0; i < count; i++) {
        into[i] = Double.longBitsToDouble(LittleEndian.int64(bytes, at + i * stride));
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[i] = number(bytes, at + i * stride, field.storedType());
      }
    }
  }

  private static double number(byte[] bytes, int at, Attribute.Type type) {
    return switch (type) {
      case INT8 -> bytes[at];
      case UINT8 -> bytes[at] & 0xff;
      case INT16 -> (short) LittleEndian.uint16(bytes, at);
      case UINT16 -> LittleEndian.uint16(bytes, at);
      case INT32 -> LittleEndian.int32(bytes, at);
      case UINT32 -> (double) Integer.toUnsignedLong(LittleEndian.int32(bytes, at));
      case INT64 -> (double) LittleEndian.int64(bytes, at);
      case UINT64 -> NumberUtils.unsignedToDouble(LittleEndian.int64(bytes, at));
      case FLOAT32 -> Float.intBitsToFloat(LittleEndian.int32(bytes, at));
      case FLOAT64 -> Double.longBitsToDouble(LittleEndian.int64(bytes, at));
    };
  }
}
