package org.relievo.io.internal.format.ply;

import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputFile;

/**
 * The parsed header of a PLY file.
 *
 * @param order the byte order, or null for ASCII
 * @param vertexElement the index of the vertex element
 * @param bytes the length of the header, which is where the data starts
 */
record PlyHeader(
    InputFile file,
    @Nullable ByteOrder order,
    List<PlyElement> elements,
    int vertexElement,
    PlyVertexLayout layout,
    List<String> textureFiles,
    int bytes,
    int lines,
    List<String> warnings) {

  /** How many records the elements before that one declare: in ASCII, how many lines. */
  long recordsBefore(int element) {
    long records = 0;
    for (PlyElement before : elements.subList(0, element)) {
      records += before.isEmpty() ? 0 : Math.min(before.count(), Long.MAX_VALUE - records);
    }
    return records;
  }

  /** The element that a record belongs to. Records are numbered through the whole file. */
  PlyElement elementOf(long record) {
    long remaining = record;
    for (PlyElement element : elements) {
      remaining -= element.isEmpty() ? 0 : element.count();
      if (remaining < 0) {
        return element;
      }
    }
    throw new IllegalArgumentException("no record " + record);
  }

  boolean hasFaces() {
    for (PlyElement element : elements) {
      if (element.isFaces() && !element.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  String format() {
    if (order == null) {
      return "PLY, ASCII";
    }
    return "PLY, binary " + (order.equals(ByteOrder.BIG_ENDIAN) ? "big-endian" : "little-endian");
  }
}
