package org.relievo.io.internal.format.ply;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.source.InputFile;

/** Compares the records found in a PLY file with those its header declares, element by element. */
final class PlyRecordCounts {
  private final PlyHeader header;
  private final List<String> warnings = new ArrayList<>();
  private int nextElement;
  private long vertices;
  private boolean truncated;

  PlyRecordCounts(PlyHeader header) {
    this.header = header;
  }

  /** Adds the number of records found for the next element. */
  void addElement(long records) {
    PlyElement element = header.elements().get(nextElement);
    boolean isVertices = nextElement++ == header.vertexElement();
    if (isVertices) {
      vertices = records;
    }
    if (records < element.count() && (!truncated || isVertices || element.isFaces())) {
      warnings.add(element.truncationMessage(records));
      truncated = true;
    }
  }

  /** Whether an element was incomplete, so that those after it cannot be found. */
  boolean isTruncated() {
    return truncated;
  }

  long vertices() {
    return vertices;
  }

  /** Refuses a file that lacks all the vertices it declares. */
  void finish(InputFile file, boolean hasMoreData) {
    if (vertices == 0 && header.vertices().count() > 0) {
      throw file.error(header.vertices().truncationMessage(0) + "; copy or download it again");
    }
    if (hasMoreData && !truncated) {
      warnings.add(
          "ignored data after the last record that the header declares; its counts or types may"
              + " be wrong");
    }
  }

  void report(List<String> target) {
    target.addAll(warnings);
    if (vertices == 0) {
      target.add("the file has no vertices, so there is nothing to show");
    }
  }
}
