package org.relievo.io.internal.vector;

import java.util.Locale;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.TextFileWriter;

/** Writes the group codes and values of a DXF file, and numbers its objects. */
final class DxfGroupWriter {
  private final TextFileWriter out;
  private long handles;

  DxfGroupWriter(OutputFile file) {
    out = new TextFileWriter(file);
  }

  /** Writes group codes and their values, given alternately. */
  void pairs(Object... items) {
    for (Object item : items) {
      out.writeLine(
          item instanceof Double number ? TextFileWriter.plainDecimal(number) : item.toString());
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

  void position(double... position) {
    pairs(10, position[0], 20, position[1], 30, position[2]);
  }

  void flush() {
    out.flush();
  }
}
