package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.relievo.io.Attributes;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/**
 * Guesses the column names from the values, when no header identifies x, y and z.
 *
 * @param numeric the columns in which most rows have a number
 */
record PositionColumnGuesser(
    InputFile file, TableSample sample, List<Integer> numeric, List<String> warnings) {
  private static final int MIN_ROWS_TO_DETECT_TIME = 20;
  private static final int MATRIX_COLUMNS = 20;
  private static final String CODE = "code";
  private static final double MAX_DEGREES_SPANNED = 2;
  private static final int MIN_DECIMALS_OF_DEGREES = 4;

  /** A name for each column, as a column spec would give it. */
  static List<String> guess(InputFile file, TableSample sample, List<String> warnings) {
    List<Integer> numeric = new ArrayList<>();
    for (int i = 0; i < sample.maxWidth(); i++) {
      if (sample.column(i).isMostlyNumbers()) {
        numeric.add(i);
      }
    }
    return new PositionColumnGuesser(file, sample, numeric, warnings).names();
  }

  private List<String> names() {
    if (numeric.size() < 3) {
      throw file.error("no three columns hold numbers in most rows; export the file with x, y, z");
    }
    refuseSplitDecimals();
    refuseAngles();
    List<String> ofScan = scanGridNames();
    if (!ofScan.isEmpty()) {
      return ofScan;
    }
    int first = numeric.size() > 3 && startsWithPointNumber() ? 1 : 0;
    boolean labeled = first > 0 || (numeric.get(0) > 0 && sample.column(0).hasText());
    List<String> names = labeled && isCode(first) ? namesAfterCode(first) : namesFrom(first);
    int x = names.indexOf(ColumnNames.X);
    int y = names.indexOf(ColumnNames.Y);
    if (looksLikeLatitudeFirst(x, y)) {
      List<String> degrees = new ArrayList<>(names);
      degrees.set(x, "lat");
      degrees.set(y, "lon");
      warnings.add(
          "took the columns as x and y, though they look like latitude and longitude; if so, give "
              + ColumnsFlag.of(degrees));
    } else if (names.contains("id") || names.contains(ColumnNames.DESCRIPTION)) {

      if (isNorthingFirst(x, y)) {
        Collections.swap(names, x, y);
      }
      warnOfOrder(names, x, y);
    } else {
      warnIfAmbiguous();
    }
    return names;
  }

  /**
   * Surveyors' lists come in both orders, which a name such as "site_PNEZD.csv" states. Else, on
   * most grids only northings reach millions.
   */
  private boolean isNorthingFirst(int x, int y) {
    for (String word : ColumnNames.words(String.valueOf(file.path().getFileName()))) {
      if (List.of("pnez", "pnezd", "nez", "nezd", "penz", "penzd", "enz", "enzd").contains(word)) {
        return word.contains("nez");
      }
    }
    return sample.column(x).isWithin(1e6, 1e7) && sample.column(y).isWithin(1e5, 1e6);
  }

  /** The names if the position follows a scanner's row and column, and else none. */
  private List<String> scanGridNames() {
    ScanGridColumns grid = new ScanGridColumns(sample);
    if (!grid.isPossible()) {
      return List.of();
    }
    List<String> names = new ArrayList<>(List.of("row", "column"));
    names.addAll(ColumnNames.AXES);
    TableAttributeGuesser.addTo(names, sample, false);

    if (grid.hasScanGeometry()) {
      return names;
    }
    if (numeric(0).countsUp() && (numeric(0).min() > 0 || sample.isWholeFile())) {
      return List.of();
    }
    List<String> raster = namesFrom(0);
    if (raster.indexOf(Attributes.NORMAL_X) == 3) {
      return raster;
    }
    boolean likely = names.contains(Attributes.RED) || looksProjected(2);
    String grids = "a scanner's row and column";
    warnings.add(
        String.format(
            "took the first two columns as %s; if they are %s, give %s",
            likely ? grids : "x and y",
            likely ? "x and y" : grids,
            ColumnsFlag.of(likely ? raster : names)));
    return likely ? names : raster;
  }

  private ColumnSample numeric(int index) {
    return sample.column(numeric.get(index));
  }

  private boolean startsWithPointNumber() {
    ColumnSample first = numeric(0);
    if (!first.isWrittenAsInteger() || first.min() < 0) {
      return false;
    }
    boolean integerXy = numeric(1).isWrittenAsInteger() && numeric(2).isWrittenAsInteger();
    boolean hasFourthCoordinate = !numeric(3).isWrittenAsInteger();
    if (numeric.get(0) > 0 && sample.column(0).hasText() && !first.countsUp()) {
      return false;
    }
    if (integerXy) {
      return isPointNumberAmongIntegers();
    }
    if (first.countsUp() || (first.isDistinct() && hasFourthCoordinate)) {
      return true;
    }
    // Integer x and y suggest raster cells, but an integer x alone is ambiguous.
    if (hasFourthCoordinate && !numeric(1).isWrittenAsInteger()) {
      throw ambiguous();
    }
    return false;
  }

  /** Whether that numeric column is an integer code: the next three look more like a position. */
  private boolean isCode(int index) {
    return numeric.size() > index + 3
        && numeric(index).isWrittenAsInteger()
        && !numeric(index + 1).isWrittenAsInteger()
        && !numeric(index + 2).isWrittenAsInteger()
        && (!numeric(index + 3).isWrittenAsInteger() || looksProjected(index + 1));
  }

  /** Whether that numeric column and the next are both too large for heights. */
  private boolean looksProjected(int index) {
    return numeric(index).isWithin(1e4, 1e8) && numeric(index + 1).isWithin(1e4, 1e8);
  }

  private List<String> namesAfterCode(int code) {
    List<String> names = namesFrom(code + 1);
    names.set(code > 0 ? numeric.get(0) : 0, "id");
    names.set(numeric.get(code), CODE);
    return names;
  }

  private boolean looksLikeLatitudeFirst(int x, int y) {
    ColumnSample first = sample.column(x);
    ColumnSample second = sample.column(y);
    return sample.couldBeDegrees(y, x)
        && second.min() >= -180
        && (second.min() > 90 || second.max() < -90)
        && Math.max(first.max() - first.min(), second.max() - second.min()) <= MAX_DEGREES_SPANNED
        && sample.rows().stream().anyMatch(row -> row.decimals(y) >= MIN_DECIMALS_OF_DEGREES);
  }

  /** Refuses unsupported angle notations, or nearby numbers would pass for the position. */
  private void refuseAngles() {
    SampledRow row = sample.rows().get(0);
    for (int i = 0; i + 1 < numeric.get(2); i++) {
      if (UnsupportedNotations.isAngle(row, i) && UnsupportedNotations.isAngle(row, i + 1)) {
        String cause = UnsupportedNotations.cause(row.text(i));
        throw file.error("a row has " + StringUtils.quote(row.text(i)) + "; " + cause);
      }
    }
  }

  /** In an all-integer table, only text can confirm that a counter is a point number. */
  private boolean isPointNumberAmongIntegers() {
    if (!numeric(0).countsUp() || numeric(1).countsUp()) {
      return false;
    }
    if (numeric(0).hasText() || sample.column(numeric.get(3) + 1).hasText()) {
      return true;
    }
    throw ambiguous();
  }

  private RuntimeException ambiguous() {
    String flags = ColumnsFlag.of(namesFrom(1)) + " or " + ColumnsFlag.of(namesFrom(0));
    return file.error(
        "there is no header, and the first column could be a point number or x; give " + flags);
  }

  /** The column names if the position starts at that index among the numeric columns. */
  private List<String> namesFrom(int first) {
    List<String> names = new ArrayList<>(Collections.nCopies(numeric.get(first + 2) + 1, ""));
    if (first > 0 || sample.column(0).hasText()) {
      names.set(first > 0 ? numeric.get(0) : 0, "id");
    }
    for (int axis = 0; axis < 3; axis++) {
      names.set(numeric.get(first + axis), ColumnNames.AXES.get(axis));
    }
    TableAttributeGuesser.addTo(names, sample, file.extension().equals("pts"));
    return names;
  }

  private void warnOfOrder(List<String> names, int first, int second) {
    List<String> other = new ArrayList<>(names);
    Collections.swap(other, first, second);
    boolean eastingFirst = names.get(first).equals(ColumnNames.X);
    String labels =
        (names.contains("id") ? "point number, " : "") + (names.contains(CODE) ? "code, " : "");
    String order = labels + (eastingFirst ? "easting, northing" : "northing, easting");
    String guess = "no header names the columns, so took the columns as " + order + ", height";
    String flags = ColumnsFlag.of(names) + " or swap them with " + ColumnsFlag.of(other);
    warnings.add(guess + "; confirm with " + flags);
  }

  private void warnIfAmbiguous() {
    if (numeric.size() >= MATRIX_COLUMNS) {
      String guess =
          "took the first three of " + numeric.size() + " unnamed columns as the position";
      warnings.add(guess + "; a matrix of heights needs an ESRI grid header");
    } else if (numeric.size() == 3) {
      if (numeric(0).isWrittenAsInteger() && numeric(0).countsUp() && isScattered(numeric(1))) {
        warnings.add(
            "took the first column as x, though it counts up like a point number;"
                + " confirm with --columns x,y,z or export the file with heights");
      }
    } else if (numeric(0).isWrittenAsInteger() && isCode(1) && looksProjected(2)) {
      warnings.add(
          "took the first two columns as x and y; if they are a point number and a code, give "
              + ColumnsFlag.of(namesAfterCode(1)));
    } else if (sample.rows().size() >= MIN_ROWS_TO_DETECT_TIME
        && numeric(0).isIncreasing()
        && !numeric(1).isIncreasing()
        && !numeric(3).isInteger()) {
      warnings.add(
          "took the first column as x, though it only rises; if it is a time or a number, give "
              + ColumnsFlag.of(namesFrom(1)));
    }
  }

  private static boolean isScattered(ColumnSample column) {
    return !column.isInteger() && !column.isIncreasing() && column.isDistinct();
  }

  /** Refuses rows like "1,05,2,50,3,25", whose leading zeros reveal decimal commas. */
  private void refuseSplitDecimals() {
    for (int i = 0; i < numeric.size(); i++) {
      if (numeric.size() < 6 || !numeric(i).isWrittenAsInteger()) {
        return;
      }
    }
    for (SampledRow row : sample.rows()) {
      for (int i = 1; i < 6; i += 2) {
        boolean padded = row.text(i).length() > 1 && row.text(i).startsWith("0");
        if (padded && !row.text(i - 1).startsWith("0") && row.line().text().contains(",")) {
          throw file.error(TableLayoutDetector.SPLIT_DECIMALS);
        }
      }
    }
  }
}
