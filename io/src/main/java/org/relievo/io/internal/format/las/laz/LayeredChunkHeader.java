package org.relievo.io.internal.format.las.laz;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The header that precedes the layers in a chunk of point formats 6 to 10.
 *
 * @param firstRecord the first point's record, which is not compressed
 * @param layerStarts the file offset of each layer, and last that of the chunk's end
 */
record LayeredChunkHeader(byte[] firstRecord, long points, long[] layerStarts) {
  /** Reads the header at an offset, or returns null if it would extend past the limit. */
  static @Nullable LayeredChunkHeader read(LazCompression compression, long start, long limit) {
    int layers = 0;
    for (LazItem item : compression.items()) {
      layers += item.layerCount();
    }
    int recordLength = compression.recordLength();
    int length = recordLength + Integer.BYTES * (1 + layers);
    if (limit - start < length) {
      return null;
    }
    ByteBuffer bytes = compression.file().read(start, length);
    byte[] first = new byte[recordLength];
    long points = Integer.toUnsignedLong(bytes.get(first).getInt());
    long[] starts = new long[layers + 1];
    starts[0] = start + length;
    for (int i = 0; i < layers; i++) {
      starts[i + 1] = starts[i] + Integer.toUnsignedLong(bytes.getInt());
    }
    return new LayeredChunkHeader(first, points, starts);
  }

  long end() {
    return layerStarts[layerStarts.length - 1];
  }

  /** An empty layer means that every point has the first point's value. */
  boolean isEmpty(int layer) {
    return layerStarts[layer] == layerStarts[layer + 1];
  }
}
