package org.relievo.io.internal.vector;

import java.util.List;
import java.util.stream.Stream;

/** Writes the tables, blocks and dictionaries without which AutoCAD refuses a DXF 2000 file. */
final class DxfBoilerplate {
  private final DxfGroupWriter out;
  private final String modelSpace;
  private final String paperSpace;
  private final String plotStyle;
  private String table = "";

  /** Writes all that comes before the first entity. */
  DxfBoilerplate(DxfGroupWriter out, int unitCode, List<String> layers) {
    this.out = out;
    modelSpace = out.newHandle();
    paperSpace = out.newHandle();
    plotStyle = out.newHandle();
    out.pairs(
        0, "SECTION", 2, "HEADER", 9, "$ACADVER", 1, "AC1015", 9, "$DWGCODEPAGE", 3, "ANSI_1252");
    // Entities are streamed, so their count is not known yet.
    out.pairs(9, "$HANDSEED", 5, "FFFFFFFFF", 9, "$INSUNITS", 70, unitCode, 0, "ENDSEC");
    out.pairs(0, "SECTION", 2, "CLASSES", 0, "ENDSEC", 0, "SECTION", 2, "TABLES");
    tables(layers);
    out.pairs(0, "ENDSEC", 0, "SECTION", 2, "BLOCKS");
    block("*Model_Space", modelSpace);
    block("*Paper_Space", paperSpace);
    out.pairs(0, "ENDSEC", 0, "SECTION", 2, "ENTITIES");
  }

  String modelSpace() {
    return modelSpace;
  }

  private void tables(List<String> layers) {
    start("VPORT", 0);
    start("LTYPE", 3);
    for (String name : List.of("ByBlock", "ByLayer", "Continuous")) {
      record("LTYPE", out.newHandle(), "Linetype", name);
      out.pairs(70, 0, 3, "", 72, 65, 73, 0, 40, 0);
    }
    start("LAYER", layers.size() + 1);
    for (String name : Stream.concat(Stream.of("0"), layers.stream()).toList()) {
      record("LAYER", out.newHandle(), "Layer", name);
      out.pairs(70, 0, 62, 7, 6, "Continuous", 390, plotStyle);
    }
    start("STYLE", 1);
    record("STYLE", out.newHandle(), "TextStyle", "Standard");
    out.pairs(70, 0, 40, 0, 41, 1, 50, 0, 71, 0, 42, 1, 3, "arial.ttf", 4, "");
    start("VIEW", 0);
    start("UCS", 0);
    start("APPID", 1);
    record("APPID", out.newHandle(), "RegApp", "ACAD");
    out.pairs(70, 0);
    start("DIMSTYLE", 1);
    out.pairs(100, "AcDbDimStyleTable");
    record("DIMSTYLE", out.newHandle(), "DimStyle", "Standard");
    out.pairs(70, 0);
    start("BLOCK_RECORD", 2);
    record("BLOCK_RECORD", modelSpace, "Block", "*Model_Space");
    record("BLOCK_RECORD", paperSpace, "Block", "*Paper_Space");
    out.pairs(0, "ENDTAB");
  }

  private void start(String name, int records) {
    if (!table.isEmpty()) {
      out.pairs(0, "ENDTAB");
    }
    table = out.newHandle();
    out.pairs(0, "TABLE", 2, name, 5, table, 330, 0, 100, "AcDbSymbolTable", 70, records);
  }

  private void record(String type, String handle, String kind, String name) {
    out.pairs(0, type, type.equals("DIMSTYLE") ? 105 : 5, handle, 330, table);
    out.pairs(100, "AcDbSymbolTableRecord", 100, "AcDb" + kind + "TableRecord", 2, name);
  }

  private void block(String name, String owner) {
    out.entity("BLOCK", owner, "0");
    out.pairs(100, "AcDbBlockBegin", 2, name, 70, 0, 10, 0, 20, 0, 30, 0, 3, name, 1, "");
    out.entity("ENDBLK", owner, "0");
    out.pairs(100, "AcDbBlockEnd");
  }

  /** Writes all that comes after the last entity. */
  void finish() {
    String root = out.newHandle();
    String groups = out.newHandle();
    String styles = out.newHandle();
    out.pairs(0, "ENDSEC", 0, "SECTION", 2, "OBJECTS");
    out.pairs(0, "DICTIONARY", 5, root, 330, 0, 100, "AcDbDictionary", 281, 1);
    out.pairs(3, "ACAD_GROUP", 350, groups, 3, "ACAD_PLOTSTYLENAME", 350, styles);
    out.pairs(0, "DICTIONARY", 5, groups, 330, root, 100, "AcDbDictionary", 281, 1);
    out.pairs(0, "ACDBDICTIONARYWDFLT", 5, styles, 330, root, 100, "AcDbDictionary", 281, 1);
    out.pairs(3, "Normal", 350, plotStyle, 100, "AcDbDictionaryWithDefault", 340, plotStyle);
    out.pairs(0, "ACDBPLACEHOLDER", 5, plotStyle, 330, styles, 0, "ENDSEC", 0, "EOF");
  }
}
