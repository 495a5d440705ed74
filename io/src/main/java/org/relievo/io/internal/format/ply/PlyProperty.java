package org.relievo.io.internal.format.ply;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A PLY property: one value, or one list of values, in each record of an element.
 *
 * @param lengthType the type of a list's length; null for a scalar
 */
record PlyProperty(String name, PlyType type, @Nullable PlyType lengthType) {
  /** The size of these properties in a binary record, without the lists among them. */
  static int scalarBytes(List<PlyProperty> properties) {
    int bytes = 0;
    for (PlyProperty property : properties) {
      bytes += property.isList() ? 0 : property.type.bytes;
    }
    return bytes;
  }

  boolean isList() {
    return lengthType != null;
  }

  /** The name in lower case and without punctuation, for comparing spellings. */
  String key() {
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (Character.isLetterOrDigit(name.charAt(i))) {
        key.append(Character.toLowerCase(name.charAt(i)));
      }
    }
    return key.toString();
  }
}
