package org.relievo.io.internal.format.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.StringUtils;

/**
 * The detected layout of a text cloud: everything that is needed to read any part of it.
 *
 * @param meanings for each column, one of the constants of {@link ColumnNames} or an attribute
 * @param pointNumbers the column of the point numbers that are an attribute, or -1
 * @param allowsSurplus whether a row may have more cells than there are meanings
 * @param sampleBounds the bounds of the sampled rows
 * @param names the column names that the meanings come from
 * @param warnings what had to be guessed
 */
record TableLayout(
    TableDialect dialect,
    List<String> meanings,
    List<Attribute> attributes,
    int pointNumbers,
    OmittedColumns omittedColumns,
    boolean allowsSurplus,
    TablePreamble preamble,
    RowPattern rowPattern,
    @Nullable Crs crs,
    BoundingBox sampleBounds,
    List<String> names,
    List<String> warnings) {
  private static final int MAX_COLUMNS_DESCRIBED = 40;

  /**
   * The lines that precede the points.
   *
   * @param header the text of the header, which concatenated files repeat; empty if there is none
   * @param declaredPoints the number on the count line, or -1 if there is none
   */
  record TablePreamble(long firstPointLine, String header, long declaredPoints) {}

  int columnOf(Attribute attribute) {
    String name = attribute.name();
    return name.equals(ColumnTypes.POINT_NUMBER) ? pointNumbers : meanings.indexOf(name);
  }

  String describe() {

    String kind = preamble.declaredPoints < 0 ? "Text, " : "PTS text, ";
    String commas = rowPattern.hasDecimalCommas() ? ", decimal commas" : "";
    String columns = StringUtils.joinLimited(meanings, MAX_COLUMNS_DESCRIBED);
    return kind + dialect.describe() + commas + "; columns: " + columns;
  }
}
