package org.relievo.io.internal.format.ply;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.NumberUtils;

/** Reads the records of a binary PLY file, through a buffer that fits in the CPU cache. */
final class BinaryPlyRecordReader extends PlyRecordReader {
  static final int WINDOW_BYTES = 128 << 10;

  /** Some writers end the data with a line break, or pad it to a block. */
  private static final int MAX_PADDING_BYTES = 4096;

  private final InputFile file;
  private final ByteBuffer window;
  private @Nullable ByteBuffer packed;
  private long windowStart;
  private int windowLength;
  long position;
  private boolean truncated;

  BinaryPlyRecordReader(PlyHeader header) {
    file = header.file();
    window = ByteBuffer.allocateDirect((int) Math.min(WINDOW_BYTES, file.size()));
    window.order(Objects.requireNonNull(header.order()));
    position = header.bytes();
  }

  boolean isLittleEndian() {
    return window.order().equals(ByteOrder.LITTLE_ENDIAN);
  }

  void seek(long target) {
    position = target;
    windowStart = target;
    windowLength = 0;
    defects = new PlyDefects();
  }

  private long remaining() {
    return file.size() - position;
  }

  /** Consumes bytes that the file is known to have, and returns where they are in the window. */
  private int take(int bytes) {
    if (position + bytes > windowStart + windowLength) {
      fill((int) Math.min(window.capacity(), remaining()));
    }
    int at = (int) (position - windowStart);
    position += bytes;
    return at;
  }

  private void fill(int bytes) {
    windowStart = position;
    windowLength = bytes;
    file.readFully(position, window.clear().limit(bytes));
  }

  /** Reads records that are known to be there, without their lists, into a reused buffer. */
  ByteBuffer readBlock(PlyElement element, int count) {
    if (!element.hasLists()) {
      fill(count * element.scalarBytes());
      position += windowLength;
      return window;
    }
    if (packed == null) {
      packed = ByteBuffer.allocateDirect(window.capacity()).order(window.order());
    }
    packed.clear();
    for (int i = 0; i < count; i++) {
      for (PlyProperty property : element.properties()) {
        PlyType lengthType = property.lengthType();
        if (lengthType == null) {
          int at = take(property.type().bytes);
          for (int k = 0; k < property.type().bytes; k++) {
            packed.put(window.get(at + k));
          }
        } else {
          skip(property.type(), listLength(lengthType, property.type()));
        }
      }
    }
    return packed;
  }

  @Override
  double next(PlyType type) {
    if (type.bytes > remaining()) {
      truncated = true;
      return Double.NaN;
    }
    return type.get(window, take(type.bytes));
  }

  @Override
  int listLength(PlyType lengthType, PlyType type) {
    double length = next(lengthType);
    if (length >= 0 && length == (int) length && length * type.bytes <= (double) remaining()) {
      return (int) length;
    }
    truncated = true;
    return 0;
  }

  @Override
  void skip(PlyType type, int count) {
    position += (long) type.bytes * count;
  }

  @Override
  RecordStatus finish() {
    return truncated ? RecordStatus.TRUNCATED : RecordStatus.COMPLETE;
  }

  @Override
  boolean hasMore() {
    if (remaining() > MAX_PADDING_BYTES) {
      return true;
    }
    for (byte value : file.read(position, (int) remaining()).array()) {
      if (value < 0 || value > ' ') {
        return true;
      }
    }
    return false;
  }

  @Override
  long skipRecords(PlyElement element, long count) {
    if (element.isEmpty() || element.hasLists()) {
      return super.skipRecords(element, count);
    }
    long found = Math.min(count, remaining() / element.scalarBytes());
    position += found * element.scalarBytes();
    return found;
  }

  @Override
  PointBatch readVertices(PlyVertexLayout layout) {
    PlyElement element = layout.element();
    long start = position;
    long found = skipRecords(element, element.count());

    seek(start);
    PointBatch vertices = new PointBatch(layout.attributes(), NumberUtils.arrayLength(found));
    new PlyVertexDecoder(layout, this).decode(found, next -> vertices.append(next, 0, next.size()));
    return vertices;
  }
}
