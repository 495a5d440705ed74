package org.relievo.io.internal.vector;

import java.util.Locale;
import org.relievo.io.internal.OutputFile;

/** Writes the group codes and values of a DXF file, and numbers its objects. */
final class DxfGroups {
  private final TextOutput out;
  private long handles;

  DxfGroups(OutputFile file) {
    out = new TextOutput(file);
  }

  /** Group codes and their values, in turn. */
  void pairs(Object... items) {
    for (Object item : items) {
      out.line(item instanceof Double number ? TextOutput.exact(number) : item.toString());
    }
  }

  String newHandle() {
    return Long.toHexString(++handles).toUpperCase(Locale.ROOT);
  }

  /** Starts an entity, and returns its handle. */
  String entity(String type, String owner, String layer) {
    String handle = newHandle();
    pairs(0, type, 5, handle, 330, owner, 100, "AcDbEntity", 8, layer);
    return handle;
  }

  void place(double... place) {
    pairs(10, place[0], 20, place[1], 30, place[2]);
  }

  void flush() {
    out.flush();
  }
}
