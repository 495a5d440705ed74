package org.relievo.io.internal.vector;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.TextFileWriter;

/**
 * Writes a drawing as DXF 2000, the oldest version whose Unicode text both CAD and GDAL read. The
 * entities are surrounded by the tables, blocks and dictionaries without which AutoCAD refuses it.
 */
public final class DxfWriter {
  /** Of the 250 bytes that a group of text holds, this leaves room for one more escape. */
  private static final int MAX_GROUP_LENGTH = 242;

  private final TextFileWriter out;
  private final String modelSpace;
  private final String paperSpace;
  private final String plotStyle;
  private String table = "";
  private long handles;

  /** Starts a drawing in a unit, which is null if unknown. */
  public DxfWriter(OutputFile file, @Nullable Unit unit, List<String> layers) {
    out = new TextFileWriter(file);
    modelSpace = newHandle();
    paperSpace = newHandle();
    plotStyle = newHandle();
    pairs(0, "SECTION", 2, "HEADER", 9, "$ACADVER", 1, "AC1015", 9, "$DWGCODEPAGE", 3, "ANSI_1252");
    // Entities are streamed, so their count is not known yet.
    pairs(9, "$HANDSEED", 5, "FFFFFFFFF", 9, "$INSUNITS", 70, unitCode(unit), 0, "ENDSEC");
    pairs(0, "SECTION", 2, "CLASSES", 0, "ENDSEC", 0, "SECTION", 2, "TABLES");
    tables(layers);
    pairs(0, "ENDSEC", 0, "SECTION", 2, "BLOCKS");
    block("*Model_Space", modelSpace);
    block("*Paper_Space", paperSpace);
    pairs(0, "ENDSEC", 0, "SECTION", 2, "ENTITIES");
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

  /** Writes one line of ASCII text as a comment, which is not drawn. */
  public void comment(String text) {
    pairs(999, text);
  }

  public void point(String layer, double... position) {
    entity("POINT", modelSpace, layer);
    pairs(100, "AcDbPoint");
    position(position);
  }

  public void polyline(String layer, List<double[]> positions, boolean closed) {
    String line = entity("POLYLINE", modelSpace, layer);
    pairs(100, "AcDb3dPolyline", 66, 1, 10, 0, 20, 0, 30, 0, 70, closed ? 9 : 8);
    for (double[] position : positions) {
      entity("VERTEX", line, layer);
      pairs(100, "AcDbVertex", 100, "AcDb3dPolylineVertex");
      position(position);
      pairs(70, 32);
    }
    entity("SEQEND", line, layer);
  }

  /** Writes text with its bottom left corner at a position. */
  public void text(String layer, String text, double height, double... position) {
    if (text.isEmpty()) {
      return;
    }
    entity("MTEXT", modelSpace, layer);
    pairs(100, "AcDbMText");
    position(position);
    pairs(40, height, 41, 0, 71, 7);
    StringBuilder group = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (group.length() > MAX_GROUP_LENGTH) {
        pairs(3, group);
        group.setLength(0);
      }
      group.append(escaped(text.charAt(i)));
    }
    pairs(1, group);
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
    String root = newHandle();
    String groups = newHandle();
    String styles = newHandle();
    pairs(0, "ENDSEC", 0, "SECTION", 2, "OBJECTS");
    pairs(0, "DICTIONARY", 5, root, 330, 0, 100, "AcDbDictionary", 281, 1);
    pairs(3, "ACAD_GROUP", 350, groups, 3, "ACAD_PLOTSTYLENAME", 350, styles);
    pairs(0, "DICTIONARY", 5, groups, 330, root, 100, "AcDbDictionary", 281, 1);
    pairs(0, "ACDBDICTIONARYWDFLT", 5, styles, 330, root, 100, "AcDbDictionary", 281, 1);
    pairs(3, "Normal", 350, plotStyle, 100, "AcDbDictionaryWithDefault", 340, plotStyle);
    pairs(0, "ACDBPLACEHOLDER", 5, plotStyle, 330, styles, 0, "ENDSEC", 0, "EOF");
    out.flush();
  }

  /** Writes the tables, which are empty or standard apart from the layers. */
  private void tables(List<String> layers) {
    startTable("VPORT", 0);
    startTable("LTYPE", 3);
    for (String name : List.of("ByBlock", "ByLayer", "Continuous")) {
      record("LTYPE", newHandle(), "Linetype", name);
      pairs(70, 0, 3, "", 72, 65, 73, 0, 40, 0);
    }
    startTable("LAYER", layers.size() + 1);
    for (String name : Stream.concat(Stream.of("0"), layers.stream()).toList()) {
      record("LAYER", newHandle(), "Layer", name);
      pairs(70, 0, 62, 7, 6, "Continuous", 390, plotStyle);
    }
    startTable("STYLE", 1);
    record("STYLE", newHandle(), "TextStyle", "Standard");
    pairs(70, 0, 40, 0, 41, 1, 50, 0, 71, 0, 42, 1, 3, "arial.ttf", 4, "");
    startTable("VIEW", 0);
    startTable("UCS", 0);
    startTable("APPID", 1);
    record("APPID", newHandle(), "RegApp", "ACAD");
    pairs(70, 0);
    startTable("DIMSTYLE", 1);
    pairs(100, "AcDbDimStyleTable");
    record("DIMSTYLE", newHandle(), "DimStyle", "Standard");
    pairs(70, 0);
    startTable("BLOCK_RECORD", 2);
    record("BLOCK_RECORD", modelSpace, "Block", "*Model_Space");
    record("BLOCK_RECORD", paperSpace, "Block", "*Paper_Space");
    pairs(0, "ENDTAB");
  }

  private void startTable(String name, int records) {
    if (!table.isEmpty()) {
      pairs(0, "ENDTAB");
    }
    table = newHandle();
    pairs(0, "TABLE", 2, name, 5, table, 330, 0, 100, "AcDbSymbolTable", 70, records);
  }

  private void record(String type, String handle, String kind, String name) {
    pairs(0, type, type.equals("DIMSTYLE") ? 105 : 5, handle, 330, table);
    pairs(100, "AcDbSymbolTableRecord", 100, "AcDb" + kind + "TableRecord", 2, name);
  }

  private void block(String name, String owner) {
    entity("BLOCK", owner, "0");
    pairs(100, "AcDbBlockBegin", 2, name, 70, 0, 10, 0, 20, 0, 30, 0, 3, name, 1, "");
    entity("ENDBLK", owner, "0");
    pairs(100, "AcDbBlockEnd");
  }

  /** Writes group codes and their values, given alternately. */
  private void pairs(Object... items) {
    for (Object item : items) {
      out.writeLine(
          item instanceof Double number ? TextFileWriter.plainDecimal(number) : item.toString());
    }
  }

  private String newHandle() {
    return Long.toHexString(++handles).toUpperCase(Locale.ROOT);
  }

  /** Starts an entity, and returns its handle. */
  private String entity(String type, String owner, String layer) {
    String handle = newHandle();
    pairs(0, type, 5, handle, 330, owner, 100, "AcDbEntity", 8, layer);
    return handle;
  }

  private void position(double... position) {
    pairs(10, position[0], 20, position[1], 30, position[2]);
  }
}
