package org.relievo.io.internal.format.ply;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.mesh.MeshAssembler;
import org.relievo.io.internal.format.ply.PlyFaceReader.PlyFaceLayout;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.Workers;

/**
 * Reads the faces of a binary PLY file on all threads, if they are all triangles, as they nearly
 * always are. Their records then have one size, so each thread can find its own. Every list's
 * length is checked, and the first that differs leaves the element to {@link PlyFaceReader}.
 */
final class PlyTriangleReader {
  private static final int BLOCK_BYTES = 64 << 10;

  /** Three vertex indices for each triangle. */
  int[] corners = {};

  /** The bits of u and v for each corner. This and the next two are empty if the file has none. */
  int[] coordinates = {};

  int[] textures = {};
  int[] colors = {};

  private final PlyElement element;
  private final PlyFaceLayout layout;

  /** Where each property starts in a record, and then where the record ends. */
  private final int[] offsets;

  private final int stride;
  private volatile boolean irregular;

  private PlyTriangleReader(PlyElement element, PlyFaceLayout layout) {
    this.element = element;
    this.layout = layout;
    offsets = new int[element.properties().size() + 1];
    for (int i = 0; i < offsets.length - 1; i++) {
      PlyProperty property = element.properties().get(i);
      PlyType type = property.type();
      PlyType lengthType = property.lengthType();
      if (lengthType == null) {
        offsets[i + 1] = offsets[i] + type.bytes;
      } else {
        boolean isCorners = i == layout.corners() && (type == PlyType.INT || type == PlyType.UINT);
        irregular |= !isCorners && !(i == layout.coordinates() && type == PlyType.FLOAT);
        offsets[i + 1] = offsets[i] + lengthType.bytes + (isCorners ? 3 : 6) * type.bytes;
      }
    }
    stride = offsets[offsets.length - 1];
  }

  /** Reads an element and moves past it, or returns null and leaves the records as they were. */
  static @Nullable PlyTriangleReader read(
      PlyHeader header, PlyElement element, PlyFaceLayout layout, BinaryPlyRecordReader records) {
    PlyTriangleReader reader = new PlyTriangleReader(element, layout);
    InputFile file = header.file();
    long start = records.position;
    if (reader.irregular
        || layout.strips()
        || reader.stride > BLOCK_BYTES
        || element.count()
            > Math.min(MeshAssembler.MAX_TRIANGLES, (file.size() - start) / reader.stride)) {
      return null;
    }
    reader.readAll(file, start, Objects.requireNonNull(header.order()));
    if (reader.irregular) {
      return null;
    }
    records.position = start + element.count() * reader.stride;
    return reader;
  }

  private void readAll(InputFile file, long start, ByteOrder order) {
    int count = (int) element.count();
    int perBlock = BLOCK_BYTES / stride;
    corners = new int[3 * count];
    coordinates = new int[layout.coordinates() < 0 ? 0 : 6 * count];
    textures = new int[layout.texture() < 0 ? 0 : count];
    colors = new int[layout.hasColors() ? count : 0];
    Workers.configured()
        .forEach(
            (count + perBlock - 1) / perBlock,
            () -> ByteBuffer.allocateDirect(BLOCK_BYTES).order(order),
            (block, index) -> {
              int first = index * perBlock;
              int size = Math.min(perBlock, count - first);
              if (!irregular) {
                file.readFully(start + (long) first * stride, block.clear().limit(size * stride));
                decode(block, first, size);
              }
            });
  }

  private void decode(ByteBuffer block, int first, int size) {
    copyLists(block, layout.corners(), 3, corners, first, size);
    if (coordinates.length > 0) {
      copyLists(block, layout.coordinates(), 6, coordinates, first, size);
    }
    for (int i = 0; textures.length > 0 && i < size; i++) {
      textures[first + i] = (int) scalar(block, layout.texture(), i);
    }
    for (int i = 0; colors.length > 0 && i < size; i++) {
      colors[first + i] =
          channel(block, layout.red(), i) << 16
              | channel(block, layout.green(), i) << 8
              | channel(block, layout.blue(), i);
    }
  }

  private void copyLists(
      ByteBuffer block, int property, int length, int[] to, int first, int size) {
    PlyType lengthType = Objects.requireNonNull(element.properties().get(property).lengthType());
    int from = offsets[property];
    if (lengthType.get(block, from) != length
        || !allEqual(block, from, stride, lengthType.bytes, size)) {
      irregular = true;
    }
    for (int i = 0; i < length; i += 3) {
      copyTriples(block, from + lengthType.bytes + 4 * i, to, length * first + i, length, size);
    }
  }

  /** Whether some bytes are the same in every record. */
  private static boolean allEqual(ByteBuffer block, int from, int stride, int bytes, int size) {
    int differences = 0;
    for (int at = from; at < from + bytes; at++) {
      byte expected = block.get(at);
      for (int i = 1; i < size; i++) {
        differences |= block.get(at + i * stride) ^ expected;
      }
    }
    return differences == 0;
  }

  private void copyTriples(ByteBuffer block, int from, int[] to, int first, int step, int size) {
    for (int i = 0, at = from, index = first; i < size; i++, at += stride, index += step) {
      to[index] = block.getInt(at);
      to[index + 1] = block.getInt(at + 4);
      to[index + 2] = block.getInt(at + 8);
    }
  }

  private double scalar(ByteBuffer block, int property, int face) {
    return element.properties().get(property).type().get(block, face * stride + offsets[property]);
  }

  private int channel(ByteBuffer block, int property, int face) {
    return PlyFaceReader.channel(element, property, scalar(block, property, face));
  }
}
