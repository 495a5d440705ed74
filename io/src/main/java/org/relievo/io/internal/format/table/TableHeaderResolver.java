package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/** Matches a text cloud's header to its rows, and guesses the columns that it does not name. */
record TableHeaderResolver(
    InputFile file, TableSample sample, boolean needsHeight, List<String> warnings) {
  private static final int MAX_OTHER_HEIGHTS = 3;

  /** A name for each column, among them x and y, and z if the table needs a height. */
  List<String> names(@Nullable TableHeader header) {
    if (header == null) {
      return PositionColumnGuesser.guess(file, sample, warnings);
    }
    if (!header.namesXAndY()) {
      return byPosition(header);
    }
    List<String> names = new ArrayList<>(header.names());
    // A note's text may have separators in it, which make its row look wider.
    boolean endsInNote = !needsHeight && sample.column(names.size() - 1).hasText();
    boolean shifted = names.size() < sample.usualWidth() && !endsInNote && nameTheRest(names);
    skipEmptyAxes(names);
    if (ColumnNames.meanings(names).contains(ColumnNames.Z)) {
      warnOfOtherHeights(names);
      warnOfOtherPosition(names);
    } else if (needsHeight) {
      chooseHeight(names);
    }
    if (names.size() > header.names().size()) {
      String count = header.names().size() + " of " + sample.usualWidth();
      String which = shifted ? "those after a point number" : "the first";
      warnOfGuess("the header names " + count + " columns, taken as " + which, names);
    }
    return names;
  }

  private void warnOfGuess(String guess, List<String> names) {
    warnings.add(
        needsHeight ? guess + "; confirm or change that with " + ColumnsFlag.of(names) : guess);
  }

  /** Skips empty axis columns. A GNSS receiver with no grid set fills in only the degrees. */
  private void skipEmptyAxes(List<String> names) {
    List<String> filled = new ArrayList<>(names);
    for (int i = 0; i < names.size(); i++) {
      boolean emptyAxis = sample.column(i).isEmpty() && ColumnNames.couldBeAxis(names.get(i));
      filled.set(i, emptyAxis ? "" : names.get(i));
    }
    List<String> before = ColumnNames.meanings(names);
    List<String> after = ColumnNames.meanings(filled);
    if (!after.containsAll(ColumnNames.AXES)) {
      return;
    }
    List<String> empty = new ArrayList<>();
    List<String> taken = new ArrayList<>();
    for (String axis : ColumnNames.AXES) {
      if (before.indexOf(axis) != after.indexOf(axis)) {
        empty.add(StringUtils.quote(names.get(before.indexOf(axis))));
        taken.add(StringUtils.quote(names.get(after.indexOf(axis))));
      }
    }
    // x and y must change together, since an easting with a latitude is not a position.
    boolean xMoved = before.indexOf(ColumnNames.X) != after.indexOf(ColumnNames.X);
    boolean yMoved = before.indexOf(ColumnNames.Y) != after.indexOf(ColumnNames.Y);
    if (xMoved == yMoved && !empty.isEmpty()) {
      Collections.copy(names, filled);
      warnings.add(
          String.format(
              "found no values under %s, so took %s; confirm that with %s",
              String.join(", ", empty), String.join(", ", taken), ColumnsFlag.of(names)));
    }
  }

  /** Warns of two positions. Beside easting and northing, X, Y and Z are often geocentric. */
  private void warnOfOtherPosition(List<String> names) {
    List<String> other = new ArrayList<>(names);
    other.replaceAll(name -> ColumnNames.AXES.contains(ColumnNames.axisKey(name)) ? "" : name);
    List<String> meanings = ColumnNames.meanings(other);
    int x = meanings.indexOf(ColumnNames.X);
    if (meanings.containsAll(ColumnNames.AXES)
        && x != ColumnNames.meanings(names).indexOf(ColumnNames.X)
        && !ColumnNames.isLongitude(names.get(x))
        && !sample.column(x).isEmpty()) {
      warnings.add("has two positions; took x, y and z, but " + choice(names.get(x), other));
    }
  }

  private void warnOfOtherHeights(List<String> names) {
    List<String> meanings = ColumnNames.meanings(names);
    int z = meanings.indexOf(ColumnNames.Z);
    if (HeightNameRank.of(names.get(z)) == HeightNameRank.Z) {
      return;
    }
    List<String> choices = new ArrayList<>();
    for (int i = 0; i < names.size() && choices.size() < MAX_OTHER_HEIGHTS; i++) {
      if (i != z && couldBeHeight(names, meanings, i)) {
        List<String> other = new ArrayList<>(names);
        other.set(i, ColumnNameUnits.axisWithUnit(ColumnNames.Z, names.get(i)));
        choices.add(choice(names.get(i), other));
      }
    }
    if (!choices.isEmpty()) {
      String guess = "several columns could be the height; took " + StringUtils.quote(names.get(z));
      warnings.add(guess + ", but " + String.join(" or ", choices));
    }
  }

  private static String choice(String column, List<String> names) {
    return "for " + StringUtils.quote(column) + " give " + ColumnsFlag.of(names);
  }

  private boolean couldBeHeight(List<String> names, List<String> meanings, int i) {
    ColumnSample column = sample.column(i);
    ColumnSample taken = sample.column(meanings.indexOf(ColumnNames.Z));
    // The height after an unused latitude and longitude belongs to them.
    boolean ofOtherPosition =
        i > 0
            && ColumnNames.isHorizontalAxis(names.get(i - 1))
            && !ColumnNames.AXES.contains(meanings.get(i - 1));
    boolean isConstant = column.min() == column.max() && taken.min() < taken.max();
    return HeightNameRank.of(names.get(i)) != HeightNameRank.NONE
        && column.isMostlyNumbers()
        && !ofOtherPosition
        && !isConstant;
  }

  private List<String> byPosition(TableHeader header) {
    List<String> names = PositionColumnGuesser.guess(file, sample, warnings);
    List<String> meanings = ColumnNames.meanings(header.names());
    for (int i = names.indexOf(ColumnNames.Z) + 1; i < names.size(); i++) {
      if (i < meanings.size() && !ColumnNames.AXES.contains(meanings.get(i))) {
        names.set(i, header.names().get(i));
      }
    }
    String line = StringUtils.quote(header.line().text());
    warnOfGuess(
        "the header " + line + " does not name x, y and z, so took the columns by position", names);
    return names;
  }

  /** Names the columns that the header lacks, and returns whether the first is one of them. */
  private boolean nameTheRest(List<String> names) {
    boolean allIntegers = true;
    for (int i = 0; i < sample.usualWidth(); i++) {
      allIntegers &= sample.column(i).isWrittenAsInteger();
    }
    boolean commas = sample.rows().get(0).line().text().contains(",");
    if (allIntegers && commas && sample.usualWidth() >= names.size() + 2) {
      throw file.error(TableLayoutDetector.SPLIT_DECIMALS);
    }
    if (!ColumnNames.isAxisOrAttribute(ColumnNames.meanings(names).get(names.size() - 1))) {
      return false;
    }
    // The R language writes a column of row names with no heading.
    ColumnSample first = sample.column(0);
    boolean labeled = !first.isNumeric() || (first.isWrittenAsInteger() && first.countsUp());
    boolean shifts = labeled && ColumnNames.isAxisOrAttribute(ColumnNames.meanings(names).get(0));
    if (shifts) {
      names.add(0, "id");
    }
    while (names.size() < sample.usualWidth()) {
      names.add(TableAttributeGuesser.numberedName(names.size()));
    }
    return shifts;
  }

  private void chooseHeight(List<String> names) {
    List<String> meanings = ColumnNames.meanings(names);
    int lastXy = Math.max(meanings.indexOf(ColumnNames.X), meanings.indexOf(ColumnNames.Y));
    for (int step = 1; step < names.size(); step++) {
      int i = (lastXy + step) % names.size();
      if (ColumnNames.isAttribute(meanings.get(i))
          && !HeightNameRank.isOfInstrument(names.get(i))
          && sample.column(i).isMostlyNumbers()) {
        String name = names.set(i, ColumnNameUnits.axisWithUnit(ColumnNames.Z, names.get(i)));
        String column = "the column " + StringUtils.quote(name);
        warnOfGuess("the header names no z, so took " + column + " as z, unchanged", names);
        return;
      }
    }
    throw file.error(
        "the header names x and y, but no z; export the file with heights, or name the columns in order, as in --columns id,x,y,z");
  }
}
