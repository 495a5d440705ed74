package org.relievo.io.internal.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** Compresses the square tiles of a TIFF, and downsamples them for overviews. */
final class TiffTileCodec {
  static final int SIDE = 256;

  private final PixelType type;

  /** The last tile of one value, with its compressed form. A sparse map has many that are alike. */
  private volatile @Nullable UniformTile lastUniform;

  private record UniformTile(byte[] pixels, byte[] packed) {}

  TiffTileCodec(PixelType type) {
    this.type = type;
  }

  /** A tile filled with the no-data value. */
  byte[] empty() {
    byte[] pixels = new byte[SIDE * SIDE * type.bytesPerPixel()];
    FloatBuffer values = floats(pixels);
    while (type == PixelType.FLOAT && values.hasRemaining()) {
      values.put(PixelType.FLOAT_NO_DATA);
    }
    return pixels;
  }

  private static FloatBuffer floats(byte[] pixels) {
    return ByteBuffer.wrap(pixels).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }

  /** The value of TIFF's Predictor tag for {@link #compress}. */
  int predictor() {
    return type == PixelType.FLOAT ? 3 : 2;
  }

  byte[] compress(byte[] pixels) {
    if (!isUniform(pixels)) {
      return deflate(pixels);
    }
    UniformTile last = lastUniform;
    if (last == null || !Arrays.equals(last.pixels, pixels)) {
      last = new UniformTile(pixels, deflate(pixels));
      lastUniform = last;
    }
    return last.packed;
  }

  private boolean isUniform(byte[] pixels) {
    int bytes = type.bytesPerPixel();
    return Arrays.equals(pixels, 0, pixels.length - bytes, pixels, bytes, pixels.length);
  }

  private byte[] deflate(byte[] pixels) {
    int stride = SIDE * (type == PixelType.FLOAT ? 4 : type.bands());
    byte[] rows = new byte[SIDE * stride];
    for (int row = 0; row < SIDE; row++) {
      packRow(pixels, row * SIDE * type.bytesPerPixel(), rows, row * stride);
      for (int at = (row + 1) * stride - 1; at >= row * stride + type.bands(); at--) {
        rows[at] -= rows[at - type.bands()];
      }
    }
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(rows);
      deflater.finish();
      byte[] packed = new byte[rows.length + rows.length / 8 + 64];
      return Arrays.copyOf(packed, deflater.deflate(packed));
    } finally {
      deflater.end();
    }
  }

  /** Packs a row for storage. Floats are split into byte planes, most significant first. */
  private void packRow(byte[] pixels, int from, byte[] rows, int to) {
    if (type == PixelType.FLOAT) {
      for (int i = 0; i < 4 * SIDE; i++) {
        rows[to + (3 - (i & 3)) * SIDE + (i >> 2)] = pixels[from + i];
      }
    } else if (type == PixelType.RGB) {
      for (int x = 0; x < SIDE; x++) {
        System.arraycopy(pixels, from + 4 * x, rows, to + 3 * x, 3);
      }
    } else {
      System.arraycopy(pixels, from, rows, to, SIDE * type.bytesPerPixel());
    }
  }

  /** Halves a tile by averaging blocks of 2 x 2 pixels, ignoring those with no data. */
  byte[] downsample(byte[] pixels, int width, int height) {
    int across = (width + 1) / 2;
    byte[] half = new byte[across * ((height + 1) / 2) * type.bytesPerPixel()];
    if (isUniform(pixels)) {
      return Arrays.copyOf(pixels, half.length);
    }
    FloatBuffer from = floats(pixels);
    FloatBuffer to = floats(half);
    int[] four = new int[4];
    for (int at = 0; at < half.length / type.bytesPerPixel(); at++) {
      for (int i = 0; i < 4; i++) {
        four[i] =
            Math.min(height - 1, at / across * 2 + i / 2) * SIDE
                + Math.min(width - 1, at % across * 2 + i % 2);
      }
      if (type == PixelType.FLOAT) {
        to.put(at, meanValue(from, four));
      } else {
        meanColor(pixels, four, half, at * type.bytesPerPixel());
      }
    }
    return half;
  }

  private static float meanValue(FloatBuffer values, int[] four) {
    double sum = 0;
    int count = 0;
    for (int at : four) {
      if (values.get(at) != PixelType.FLOAT_NO_DATA) {
        sum += values.get(at);
        count++;
      }
    }
    return count == 0 ? PixelType.FLOAT_NO_DATA : (float) (sum / count);
  }

  private void meanColor(byte[] pixels, int[] four, byte[] half, int to) {
    int bytes = type.bytesPerPixel();
    int total = 0;
    for (int band = 0; band < Math.min(3, bytes); band++) {
      int sum = 0;
      total = 0;
      for (int at : four) {
        int weight = bytes == 4 ? pixels[4 * at + 3] & 0xff : Math.min(1, pixels[at] & 0xff);
        sum += weight * (pixels[bytes * at + band] & 0xff);
        total += weight;
      }
      half[to + band] = (byte) (total == 0 ? 0 : (sum + total / 2) / total);
    }
    if (bytes == 4) {
      half[to + 3] = (byte) ((total + 2) / 4);
    }
  }
}
