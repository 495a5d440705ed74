package org.relievo.io.internal.format.ply;

import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.internal.util.NumberUtils;

/**
 * The types of PLY values. The 64-bit integers, half floats and booleans are not in the standard,
 * but do occur.
 */
enum PlyType {
  CHAR(Attribute.Type.INT8, 1),
  UCHAR(Attribute.Type.UINT8, 1),
  SHORT(Attribute.Type.INT16, 2),
  USHORT(Attribute.Type.UINT16, 2),
  INT(Attribute.Type.INT32, 4),
  UINT(Attribute.Type.UINT32, 4),
  LONG(Attribute.Type.INT64, 8),
  ULONG(Attribute.Type.UINT64, 8),
  FLOAT(Attribute.Type.FLOAT32, 4),
  DOUBLE(Attribute.Type.FLOAT64, 8),
  HALF(Attribute.Type.FLOAT32, 2),
  BOOL(Attribute.Type.UINT8, 1);

  final Attribute.Type attributeType;
  final int bytes;

  PlyType(Attribute.Type attributeType, int bytes) {
    this.attributeType = attributeType;
    this.bytes = bytes;
  }

  /** The type that a word names. C's {@code long} has the given size, which varies by system. */
  static @Nullable PlyType named(String word, int longBytes) {
    String name = word.toLowerCase(Locale.ROOT);
    return switch (name.endsWith("_t") ? name.substring(0, name.length() - 2) : name) {
      case "char", "int8", "sbyte" -> CHAR;
      case "uchar", "uint8", "byte", "ubyte" -> UCHAR;
      case "short", "int16" -> SHORT;
      case "ushort", "uint16" -> USHORT;
      case "int", "int32" -> INT;
      case "uint", "uint32" -> UINT;
      case "long" -> longBytes == Long.BYTES ? LONG : INT;
      case "ulong" -> longBytes == Long.BYTES ? ULONG : UINT;
      case "int64", "longlong" -> LONG;
      case "uint64", "ulonglong" -> ULONG;
      case "half", "float16" -> HALF;
      case "float", "float32", "single" -> FLOAT;
      case "double", "float64" -> DOUBLE;
      case "bool", "boolean", "bool8" -> BOOL;
      default -> null;
    };
  }

  /** The standard type to write an attribute as. */
  static PlyType holding(Attribute.Type type) {
    for (PlyType candidate : values()) {
      if (candidate.attributeType == type && candidate.bytes < Long.BYTES) {
        return candidate;
      }
    }
    return DOUBLE;
  }

  double get(ByteBuffer bytes, int at) {
    return switch (this) {
      case CHAR -> bytes.get(at);
      case UCHAR -> bytes.get(at) & 0xff;
      case SHORT -> bytes.getShort(at);
      case USHORT -> bytes.getShort(at) & 0xffff;
      case INT -> bytes.getInt(at);
      case UINT -> (double) Integer.toUnsignedLong(bytes.getInt(at));
      case LONG -> (double) bytes.getLong(at);
      case ULONG -> NumberUtils.unsignedToDouble(bytes.getLong(at));
      case FLOAT -> bytes.getFloat(at);
      case DOUBLE -> bytes.getDouble(at);
      case HALF -> half(bytes.getShort(at));
      case BOOL -> bytes.get(at) == 0 ? 0 : 1;
    };
  }

  /** Decodes an IEEE 754 number of half precision. */
  private static double half(int bits) {
    int exponent = bits >> 10 & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (0x400 | fraction), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }
}
