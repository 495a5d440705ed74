package org.relievo.io.internal.format.pcd;

import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.internal.util.NumberUtils;

/**
 * A field of a PCD file's points.
 *
 * @param size the bytes of one value
 * @param count the values that each point has
 */
record PcdField(String name, Attribute.Type type, int size, int count) {
  /** The type for a header's TYPE and SIZE, or null if there is none. */
  static Attribute.@Nullable Type typeOf(String letter, String size) {
    return switch (letter.toUpperCase(Locale.ROOT) + " " + size) {
      case "I 1" -> Attribute.Type.INT8;
      case "U 1" -> Attribute.Type.UINT8;
      case "I 2" -> Attribute.Type.INT16;
      case "U 2" -> Attribute.Type.UINT16;
      case "I 4" -> Attribute.Type.INT32;
      case "U 4" -> Attribute.Type.UINT32;
      case "I 8" -> Attribute.Type.INT64;
      case "U 8" -> Attribute.Type.UINT64;
      case "F 4" -> Attribute.Type.FLOAT32;
      case "F 8" -> Attribute.Type.FLOAT64;
      default -> null;
    };
  }

  int bytes() {
    return size * count;
  }

  boolean isPadding() {
    return name.equals("_");
  }

  /** Whether its four bytes are blue, green, red and alpha, whatever its type says. */
  boolean isPackedColor() {
    return size == 4
        && count == 1
        && (name.equalsIgnoreCase("rgb") || name.equalsIgnoreCase("rgba"));
  }

  double get(ByteBuffer bytes, int at) {
    return switch (type) {
      case INT8 -> bytes.get(at);
      case UINT8 -> bytes.get(at) & 0xff;
      case INT16 -> bytes.getShort(at);
      case UINT16 -> bytes.getShort(at) & 0xffff;
      case INT32 -> bytes.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
      case INT64 -> (double) bytes.getLong(at);
      case UINT64 -> NumberUtils.unsignedToDouble(bytes.getLong(at));
      case FLOAT32 -> bytes.getFloat(at);
      case FLOAT64 -> bytes.getDouble(at);
    };
  }
}
