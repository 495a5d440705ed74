package org.relievo.io.internal.image.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** The differencing along each row that a TIFF applies before compression. */
enum TiffPredictor {
  NONE,
  HORIZONTAL,
  /** Splits a row of floats into byte planes, most significant first, and differences the bytes. */
  FLOATING_POINT;

  private static final int TAG = 317;

  static TiffPredictor of(TiffTags tags, TiffSamples samples, TiffCompression compression) {
    int code = tags.integer(TAG, 1);
    if (code == 1
        || !List.of(TiffCompression.LZW, TiffCompression.DEFLATE, TiffCompression.ZSTD)
            .contains(compression)) {
      return NONE;
    }
    if (code == 2 && samples.bits() >= 8) {
      return HORIZONTAL;
    }
    if (code == 3 && samples.floating()) {
      return FLOATING_POINT;
    }
    throw tags.unsupported("predictor " + code + " on samples of " + samples.bits() + " bits");
  }

  /** Restores the samples in place. Each pixel has this many bands, of this many bytes each. */
  void undo(ByteBuffer data, int rowBytes, int bands, int sampleBytes) {
    byte[] scratch = new byte[this == FLOATING_POINT ? rowBytes : 0];
    for (int row = 0; this != NONE && row < data.limit(); row += rowBytes) {
      if (this == HORIZONTAL) {
        accumulate(data, row, row + rowBytes, bands * sampleBytes, sampleBytes);
      } else {
        accumulate(data, row, row + rowBytes, bands, 1);
        data.get(row, scratch);
        interleave(scratch, data, row, sampleBytes);
      }
    }
  }

  private static void accumulate(ByteBuffer data, int from, int to, int step, int bytes) {

    for (int at = from + step; at < to; at += bytes) {
      switch (bytes) {
        case 1 -> data.put(at, (byte) (data.get(at) + data.get(at - step)));
        case 2 -> data.putShort(at, (short) (data.getShort(at) + data.getShort(at - step)));
        case 4 -> data.putInt(at, data.getInt(at) + data.getInt(at - step));
        default -> data.putLong(at, data.getLong(at) + data.getLong(at - step));
      }
    }
  }

  private static void interleave(byte[] planes, ByteBuffer data, int row, int bytes) {
    int count = planes.length / bytes;
    boolean bigEndian = data.order().equals(ByteOrder.BIG_ENDIAN);
    for (int plane = 0; plane < bytes; plane++) {
      int first = row + (bigEndian ? plane : bytes - 1 - plane);
      for (int i = 0; i < count; i++) {
        data.put(first + i * bytes, planes[plane * count + i]);
      }
    }
  }
}
