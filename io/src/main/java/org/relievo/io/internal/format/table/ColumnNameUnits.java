package org.relievo.io.internal.format.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsUnits;

/** Finds the unit of length in a column's name, such as "Easting (m)" or "elev_ft". */
final class ColumnNameUnits {
  private static final String SURVEY_FOOT = "usft";

  private ColumnNameUnits() {}

  static @Nullable Unit of(String name) {
    String symbol = symbol(name);
    return CrsUnits.ofName(symbol.equals(SURVEY_FOOT) ? "us-ft" : symbol);
  }

  /** Appends to an axis name the unit that a column name states, as in "z_ft". */
  static String axisWithUnit(String axis, String name) {
    String symbol = symbol(name);
    return symbol.isEmpty() ? axis : axis + "_" + symbol;
  }

  private static String symbol(String name) {
    List<String> words = ColumnNames.words(name);
    String key = ColumnNames.key(name);
    String axis = ColumnNames.axisKey(name);
    if (key.startsWith(axis) && ColumnNames.couldBeAxis(name)) {
      // As in "ELEVFT", but not "Draft".
      words.add(key.substring(axis.length()));
    }
    boolean survey = words.contains("us") || words.contains("survey") || words.contains("u");
    for (int i = 1; i < words.size(); i++) {
      String symbol =
          switch (words.get(i)) {
            case "m", "metre", "metres", "meter", "meters", "metros", "masl" -> "m";
            case "cm", "centimetres", "centimeters", "centimetre", "centimeter" -> "cm";
            case "mm", "millimetres", "millimeters", "millimetre", "millimeter" -> "mm";
            case "ft", "feet", "foot", "ift" -> survey ? SURVEY_FOOT : "ft";
            case "usft", "ftus", "sft", "usfeet", "usfoot", "ussurvey" -> SURVEY_FOOT;
            default -> "";
          };
      if (!symbol.isEmpty()) {
        return symbol;
      }
    }
    return "";
  }
}
