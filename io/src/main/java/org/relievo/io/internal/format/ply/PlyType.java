package org.relievo.io.internal.format.ply;

import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.internal.util.NumberUtils;

/** The types of PLY values. The 64-bit integers are not in the standard, but do occur. */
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
  DOUBLE(Attribute.Type.FLOAT64, 8);

  final Attribute.Type attributeType;
  final int bytes;

  PlyType(Attribute.Type attributeType, int bytes) {
    this.attributeType = attributeType;
    this.bytes = bytes;
  }

  static @Nullable PlyType named(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "char", "int8" -> CHAR;
      case "uchar", "uint8" -> UCHAR;
      case "short", "int16" -> SHORT;
      case "ushort", "uint16" -> USHORT;
      case "int", "int32" -> INT;
      case "uint", "uint32" -> UINT;
      case "int64" -> LONG;
      case "uint64" -> ULONG;
      case "float", "float32" -> FLOAT;
      case "double", "float64" -> DOUBLE;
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
    };
  }
}
