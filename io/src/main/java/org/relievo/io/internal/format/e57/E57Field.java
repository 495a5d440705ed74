package org.relievo.io.internal.format.e57;

import java.nio.ByteBuffer;
import org.relievo.io.internal.util.StringUtils;

/**
 * A field of a scan's records, which has a byte stream of its own. An integer is stored as its
 * excess over the minimum, in as few bits as its range needs, from the least significant bit up.
 *
 * @param bits the size of a value: 0 for a constant, and for text, which is not read
 * @param limits the range of its values as the prototype states it, after scaling
 */
record E57Field(
    String name,
    E57Encoding encoding,
    int bits,
    long minimum,
    double scale,
    double offset,
    E57Limits limits) {
  /** A stream's buffer has this much room after its last value, so that whole longs can be read. */
  static final int PADDING = 16;

  /** The widest value that one long holds, wherever in a byte it starts. */
  private static final int SINGLE_READ_BITS = 57;

  enum E57Encoding {
    INTEGER,
    FLOAT,
    TEXT
  }

  /** A range of values. */
  record E57Limits(double min, double max) {
    static final E57Limits UNKNOWN = new E57Limits(Double.NaN, Double.NaN);

    /** A range this wide is that of a whole numeric type, which says nothing about the values. */
    private static final double UNBOUNDED = 0x1p31;

    double span() {
      return max - min;
    }

    boolean isKnown() {
      return span() > 0 && span() < UNBOUNDED;
    }
  }

  static E57Field of(String name, E57Element element) {
    String type = element.attribute("type");
    return switch (type) {
      case "Integer" -> integer(name, element, 1, 0);
      case "ScaledInteger" ->
          integer(
              name,
              element,
              element.numberAttribute("scale", 1),
              element.numberAttribute("offset", 0));
      case "Float" -> {
        int bits = element.attribute("precision").equals("single") ? Float.SIZE : Double.SIZE;
        double min = element.numberAttribute("minimum", Double.NaN);
        double max = element.numberAttribute("maximum", Double.NaN);
        yield new E57Field(name, E57Encoding.FLOAT, bits, 0, 1, 0, new E57Limits(min, max));
      }
      case "String" -> new E57Field(name, E57Encoding.TEXT, 0, 0, 1, 0, E57Limits.UNKNOWN);
      default ->
          throw new MalformedE57Exception(
              "its field " + StringUtils.quote(name) + " has the type " + StringUtils.quote(type));
    };
  }

  private static E57Field integer(String name, E57Element element, double scale, double offset) {
    long min = element.integerAttribute("minimum", Long.MIN_VALUE);
    long max = element.integerAttribute("maximum", Long.MAX_VALUE);
    if (min > max || !Double.isFinite(scale + offset)) {
      throw new MalformedE57Exception(
          "its field " + StringUtils.quote(name) + " has an impossible range or scale");
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(max - min);
    double one = (double) min * scale + offset;
    double other = (double) max * scale + offset;
    E57Limits limits = new E57Limits(Math.min(one, other), Math.max(one, other));
    return new E57Field(name, E57Encoding.INTEGER, bits, min, scale, offset, limits);
  }

  boolean isWhole() {
    return encoding == E57Encoding.INTEGER && scale == 1 && offset == 0;
  }

  /** Whether {@link #decodeInts} can be used. */
  boolean fitsInt() {
    return isWhole() && bits < Integer.SIZE && minimum == (int) minimum;
  }

  /** The bytes that so many values take. */
  long bytes(long values) {
    return (values * bits + Byte.SIZE - 1) / Byte.SIZE;
  }

  /** Decodes a run of the values in a little-endian buffer. */
  void decode(ByteBuffer stream, int first, int count, double[] out) {
    if (encoding == E57Encoding.FLOAT && bits == Float.SIZE) {
      decodeFloats(stream, first, count, out);
    } else if (encoding == E57Encoding.FLOAT) {
      stream.asDoubleBuffer().get(first, out, 0, count);
    } else if (bits <= SINGLE_READ_BITS) {
      decodeNarrow(stream, first, count, out);
      applyScale(count, out);
    } else {
      decodeWide(stream, first, count, out);
      applyScale(count, out);
    }
  }

  /**
   * Dividing by 1000 gives the double nearest to the decimal, which multiplying by 0.001 may miss.
   */
  private void applyScale(int count, double[] values) {
    double steps = Math.rint(1 / scale);
    boolean divides = steps > 1 && steps < 0x1p53 && 1 / steps == scale;
    for (int i = 0; i < count; i++) {
      values[i] = (divides ? values[i] / steps : values[i] * scale) + offset;
    }
  }

  private static void decodeFloats(ByteBuffer stream, int first, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = stream.getFloat((first + i) * Float.BYTES);
    }
  }

  private void decodeNarrow(ByteBuffer stream, int first, int count, double[] out) {
    long mask = (1L << bits) - 1;
    for (int i = 0, bit = first * bits; i < count; i++, bit += bits) {
      long stored = (stream.getLong(bit >>> 3) >>> (bit & 7)) & mask;
      out[i] = (double) (stored + minimum);
    }
  }

  private void decodeWide(ByteBuffer stream, int first, int count, double[] out) {
    long mask = -1L >>> (Long.SIZE - bits);
    for (int i = 0, bit = first * bits; i < count; i++, bit += bits) {
      int shift = bit & 7;
      long high = shift == 0 ? 0 : stream.getLong((bit >>> 3) + Long.BYTES) << (Long.SIZE - shift);
      long stored = ((stream.getLong(bit >>> 3) >>> shift) | high) & mask;
      out[i] = (double) (stored + minimum);
    }
  }

  /** Decodes whole numbers. Spare bits could hold more than the maximum, which is then taken. */
  void decodeInts(ByteBuffer stream, int first, int count, int[] out) {
    int mask = (1 << bits) - 1;
    int range = (int) limits.span();
    int least = (int) minimum;
    for (int i = 0, bit = first * bits; i < count; i++, bit += bits) {
      out[i] = Math.min((int) (stream.getLong(bit >>> 3) >>> (bit & 7)) & mask, range) + least;
    }
  }
}
