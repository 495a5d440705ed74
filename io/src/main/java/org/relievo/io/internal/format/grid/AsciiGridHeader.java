package org.relievo.io.internal.format.grid;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.NumberParser;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/**
 * The header of an ASCII grid, which locates its cells. Rows run from north to south.
 *
 * @param west the x of the centres of the first column
 * @param south the y of the centres of the last row
 * @param lines how many lines come before the values
 */
record AsciiGridHeader(
    long columns,
    long rows,
    double west,
    double south,
    double cellWidth,
    double cellHeight,
    double noData,
    long lines) {
  private static final double DEFAULT_NO_DATA = -9999;

  static List<String> words(String line) {
    return StringUtils.splitWords(
        line.toLowerCase(Locale.ROOT).replace('=', ' ').replace(':', ' '));
  }

  static AsciiGridHeader parse(InputFile file, TextFile text) {
    Map<String, Double> values = new HashMap<>();
    LineScanner scanner = text.newScanner();
    scanner.load(0, 0);
    NumberParser numbers = new NumberParser(true);
    long lines = 0;
    while (scanner.nextLine()) {
      numbers.parse(scanner.bytes(), scanner.position());
      if (numbers.end() > scanner.position() && !values.isEmpty()) {
        break;
      }
      List<String> words =
          scanner.lineEnd() - scanner.position() > 200 ? List.of() : words(scanner.line());
      if (words.size() == 2) {
        byte[] word = (words.get(1) + "\n\n").getBytes(StandardCharsets.US_ASCII);
        double value = numbers.parse(word, 0);
        values.put(words.get(0), numbers.end() == word.length - 2 ? value : Double.NaN);
      }
      lines = scanner.lineNumber();
    }
    double width = require(file, values, values.containsKey("dx") ? "dx" : "cellsize");
    double height = require(file, values, values.containsKey("dy") ? "dy" : "cellsize");
    if (width <= 0 || height <= 0) {
      throw file.error("the grid's cell size is not positive; export it again");
    }
    return new AsciiGridHeader(
        count(file, values, "ncols"),
        count(file, values, "nrows"),
        firstCenter(file, values, "xll", width),
        firstCenter(file, values, "yll", height),
        width,
        height,
        values.getOrDefault("nodata_value", values.getOrDefault("nodata", DEFAULT_NO_DATA)),
        lines);
  }

  private static double firstCenter(
      InputFile file, Map<String, Double> values, String axis, double cellSize) {
    for (String key : List.of(axis + "center", axis + "centre")) {
      if (values.containsKey(key)) {
        return require(file, values, key);
      }
    }
    return require(file, values, axis + "corner") + cellSize / 2;
  }

  private static long count(InputFile file, Map<String, Double> values, String key) {
    double count = require(file, values, key);
    if (count < 1 || count > Integer.MAX_VALUE || count != Math.rint(count)) {
      throw file.error("the grid's " + key + " is not from 1 to 2147483647; export it again");
    }
    return (long) count;
  }

  private static double require(InputFile file, Map<String, Double> values, String key) {
    double value = values.getOrDefault(key, Double.NaN);
    if (!Double.isFinite(value)) {
      throw file.error("the ESRI grid's header has no number for " + key + "; export it again");
    }
    return value;
  }

  double x(long cell) {
    return west + (double) (cell % columns) * cellWidth;
  }

  double y(long cell) {
    long rowsBelow = rows - 1 - cell / columns;
    return south + (double) rowsBelow * cellHeight;
  }

  /** Uses a tolerance, since the header may print a float with other digits than the data. */
  boolean isNoData(double value) {
    boolean matches = Math.abs(value - noData) <= 1e-7 * Math.abs(noData);
    return matches || !Double.isFinite(value) || Math.abs(value) > 1e38;
  }
}
