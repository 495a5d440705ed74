package org.relievo.io.internal.ply;

import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a PLY header declares.
 *
 * @param order the byte order, or null for ASCII
 * @param vertexElement the place of the vertices among the elements
 * @param bytes the length of the header, which is where the data starts
 */
record PlyHeader(
    @Nullable ByteOrder order,
    List<Element> elements,
    int vertexElement,
    List<String> textureFiles,
    int bytes,
    List<String> warnings) {

  Element vertices() {
    return elements.get(vertexElement);
  }

  boolean hasFaces() {
    for (Element element : elements) {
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
    return order.equals(ByteOrder.BIG_ENDIAN)
        ? "PLY, binary big-endian"
        : "PLY, binary little-endian";
  }
}
