package org.relievo.io.internal.format.ply;

import java.util.List;
import org.relievo.io.internal.util.StringUtils;

/**
 * A PLY element, such as the vertices or the faces: a table of records.
 *
 * @param name in lower case
 * @param count the records that the header declares, which the file may not have
 */
record PlyElement(String name, long count, List<PlyProperty> properties) {
  boolean hasLists() {
    for (PlyProperty property : properties) {
      if (property.isList()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a record in ASCII is a fixed count of numbers: no list, and no "true" or "false". */
  boolean hasOnlyNumbers() {
    for (PlyProperty property : properties) {
      if (property.isList() || property.type() == PlyType.BOOL) {
        return false;
      }
    }
    return true;
  }

  int scalarBytes() {
    return PlyProperty.scalarBytes(properties);
  }

  /** Whether the element has no data in the file. */
  boolean isEmpty() {
    return count == 0 || properties.isEmpty();
  }

  boolean isStrips() {
    return name.equals("tristrips");
  }

  boolean isFaces() {
    return isStrips() || name.equals("face") || name.equals("faces") || name.equals("polygon");
  }

  /** The index of the list or scalar property with the first of these keys to match, or -1. */
  int find(boolean list, String... keys) {
    for (String key : keys) {
      for (int i = 0; i < properties.size(); i++) {
        if (properties.get(i).isList() == list && properties.get(i).key().equals(key)) {
          return i;
        }
      }
    }
    return -1;
  }

  /** The warning for a file that holds only {@code found} of the declared records. */
  String truncationMessage(long found) {
    String other = isFaces() ? "faces" : StringUtils.quote(name) + " records";
    String held = found + " of the " + count + " " + (name.equals("vertex") ? "vertices" : other);
    return "the file is cut off or damaged: it holds " + held + " that its header declares";
  }
}
