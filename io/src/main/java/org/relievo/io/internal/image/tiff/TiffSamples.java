package org.relievo.io.internal.image.tiff;

import java.nio.ByteBuffer;

/**
 * How a TIFF stores one sample, which is one band of one pixel.
 *
 * @param bits 1, 2, 4, 8, 16 or 32 for integers, and 32 or 64 for floats
 */
public record TiffSamples(int bits, boolean signed, boolean floating) {
  private static final int BITS_PER_SAMPLE = 258;
  private static final int SAMPLE_FORMAT = 339;

  static TiffSamples of(TiffTags tags, int bands) {
    int bits = tags.integer(BITS_PER_SAMPLE, 1);
    int format = tags.integer(SAMPLE_FORMAT, 1);
    for (int band = 1; band < bands; band++) {
      if (tags.number(BITS_PER_SAMPLE, band, bits) != bits
          || tags.number(SAMPLE_FORMAT, band, format) != format) {
        throw tags.unsupported("bands of different types");
      }
    }
    boolean known =
        switch (format) {
          case 1, 4 -> Integer.bitCount(bits) == 1 && bits > 0 && bits <= 32;
          case 2 -> bits == 8 || bits == 16 || bits == 32;
          case 3 -> bits == 32 || bits == 64;
          default -> false;
        };
    if (!known) {
      throw tags.unsupported("samples of " + bits + " bits in sample format " + format);
    }
    return new TiffSamples(bits, format == 2, format == 3);
  }

  /** The value of full brightness. */
  public double fullScale() {
    return floating ? 1 : Math.scalb(1.0, signed ? bits - 1 : bits) - 1;
  }

  /** One of the samples in the row that starts at a byte. */
  double get(ByteBuffer data, int rowStart, int index) {
    return switch (bits) {
      case 8 -> signed ? data.get(rowStart + index) : data.get(rowStart + index) & 0xff;
      case 16 ->
          signed ? data.getShort(rowStart + 2 * index) : (int) data.getChar(rowStart + 2 * index);
      case 32 -> word(data.getInt(rowStart + 4 * index));
      case 64 -> data.getDouble(rowStart + 8 * index);
      default -> {
        long bit = (long) index * bits;
        yield data.get(rowStart + (int) (bit / 8)) >> (8 - bits - (int) (bit % 8))
            & ((1 << bits) - 1);
      }
    };
  }

  private double word(int word) {
    if (floating) {
      return Float.intBitsToFloat(word);
    }
    return signed ? word : (double) Integer.toUnsignedLong(word);
  }
}
