package org.relievo.io.internal.vector;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.OutputFile;

/** Writes a drawing as DXF 2000, the oldest version whose Unicode text both CAD and GDAL read. */
public final class DxfWriter {
  /** Of the 250 bytes that a group of text holds, this leaves room for one more escape. */
  private static final int MAX_GROUP_LENGTH = 242;

  private final DxfGroupWriter out;
  private final DxfBoilerplate boilerplate;

  /** Starts a drawing in a unit, which is null if unknown. */
  public DxfWriter(OutputFile file, @Nullable Unit unit, List<String> layers) {
    out = new DxfGroupWriter(file);
    boilerplate = new DxfBoilerplate(out, unitCode(unit), layers);
  }

  private static int unitCode(@Nullable Unit unit) {
    return switch (unit == null ? "" : unit.symbol()) {
      case "ft" -> 2;
      case "mm" -> 4;
      case "cm" -> 5;
      case "m" -> 6;
      case "ftUS" -> 21;
      default -> 0;
    };
  }

  public void point(String layer, double... position) {
    out.entity("POINT", boilerplate.modelSpace(), layer);
    out.pairs(100, "AcDbPoint");
    out.position(position);
  }

  public void polyline(String layer, List<double[]> positions, boolean closed) {
    String line = out.entity("POLYLINE", boilerplate.modelSpace(), layer);
    out.pairs(100, "AcDb3dPolyline", 66, 1, 10, 0, 20, 0, 30, 0, 70, closed ? 9 : 8);
    for (double[] position : positions) {
      out.entity("VERTEX", line, layer);
      out.pairs(100, "AcDbVertex", 100, "AcDb3dPolylineVertex");
      out.position(position);
      out.pairs(70, 32);
    }
    out.entity("SEQEND", line, layer);
  }

  /** Writes text with its bottom left corner at a position. */
  public void text(String layer, String text, double height, double... position) {
    if (text.isEmpty()) {
      return;
    }
    out.entity("MTEXT", boilerplate.modelSpace(), layer);
    out.pairs(100, "AcDbMText");
    out.position(position);
    out.pairs(40, height, 41, 0, 71, 7);
    StringBuilder group = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (group.length() > MAX_GROUP_LENGTH) {
        out.pairs(3, group);
        group.setLength(0);
      }
      group.append(escaped(text.charAt(i)));
    }
    out.pairs(1, group);
  }

  /** Escapes carets, percent signs, braces and backslashes, which CAD programs read as codes. */
  private static String escaped(char next) {
    return switch (next) {
      case '\n' -> "\\P";
      case '^' -> "^ ";
      case '\\', '{', '}' -> "\\" + next;
      default ->
          next > '~' || next == '%'
              ? String.format("\\U+%04X", (int) next)
              : next < ' ' ? " " : String.valueOf(next);
    };
  }

  public void finish() {
    boilerplate.finish();
    out.flush();
  }
}
