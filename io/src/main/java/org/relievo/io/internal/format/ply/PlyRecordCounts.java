package org.relievo.io.internal.format.ply;

import java.util.ArrayList;
import java.util.List;

/** Compares the records found in a PLY file with those its header declares, element by element. */
final class PlyRecordCounts {
  private final PlyHeader header;
  private final List<String> warnings;
  private int nextElement;
  long vertices;

  /** Whether an element was incomplete, so that those after it cannot be found. */
  boolean truncated;

  PlyRecordCounts(PlyHeader header) {
    this.header = header;
    warnings = new ArrayList<>(header.warnings());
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

  /** Refuses a file that lacks all the vertices it declares. */
  void finish(boolean hasMoreData) {
    PlyElement declared = header.layout().element();
    if (vertices == 0 && declared.count() > 0) {
      throw header.file().error(declared.truncationMessage(0) + "; copy or download it again");
    }
    if (hasMoreData && !truncated) {
      warnings.add(
          "ignored data after the last record that the header declares; its counts or types may"
              + " be wrong");
    }
    if (vertices == 0) {
      warnings.add("the file has no vertices, so there is nothing to show");
    }
  }

  /** All the file's warnings: about its header, its counts and these defects in its records. */
  List<String> warnings(PlyDefects defects) {
    List<String> all = new ArrayList<>(warnings);
    defects.report(vertices, all);
    return all;
  }
}
