package org.relievo.io.internal.format.table;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.source.InputFile;

/**
 * A table of vector features, such as notes. It has a text cloud's dialects, column names and
 * numbers, but keeps its text, needs no heights, and may have WKT in place of x and y.
 *
 * @param units the units that the column names state or, for longitude and latitude, imply
 * @param warnings what had to be guessed or left out
 */
public record FeatureTable(List<FeatureRow> rows, @Nullable Crs units, List<String> warnings) {
  /** The name of the cell that holds a geometry. */
  public static final String WKT = "wkt";

  /**
   * One feature.
   *
   * @param number as a spreadsheet numbers its rows
   * @param cells those that are not blank, by their column's name in lower case. Whatever their
   *     names, a point's description and number are also under "description" and "id"
   * @param position x, y and z, with NaN for a missing z; null if the row has WKT, or no place
   */
  public record FeatureRow(long number, Map<String, String> cells, double @Nullable [] position) {}

  /** Reads a whole file. */
  public static FeatureTable read(InputFile file) {
    return new FeatureTableReader(file).read();
  }
}
