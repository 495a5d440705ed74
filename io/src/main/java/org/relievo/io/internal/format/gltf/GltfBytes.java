package org.relievo.io.internal.format.gltf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.NumberUtils;

/** The bytes of a glTF buffer or buffer view, which are in a file or in memory. Thread-safe. */
record GltfBytes(ByteReader source, long start, long length) {
  static final GltfBytes EMPTY = of(new byte[0]);

  /** Copies bytes into a new array-backed, little-endian buffer. */
  interface ByteReader {
    ByteBuffer read(long position, int length);
  }

  static GltfBytes of(InputFile file) {
    return new GltfBytes(file::read, 0, file.size());
  }

  static GltfBytes of(byte[] bytes) {
    ByteReader reader =
        (position, count) ->
            ByteBuffer.wrap(Arrays.copyOfRange(bytes, (int) position, (int) position + count))
                .order(ByteOrder.LITTLE_ENDIAN);
    return new GltfBytes(reader, 0, bytes.length);
  }

  /** As much of a part of this range as exists. */
  GltfBytes slice(long offset, long count) {
    long skipped = Math.min(offset, length);
    return new GltfBytes(source, start + skipped, Math.min(count, length - skipped));
  }

  ByteBuffer read(long offset, int count) {
    return source.read(start + offset, count);
  }

  byte[] toArray() {
    return read(0, NumberUtils.arrayLength(length)).array();
  }
}
