package org.relievo.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.ColumnSpec;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.text.Words;

/** Matches a header to the rows below it, and fills in what it leaves open. */
record HeaderReading(InputFile file, Sample sample, List<String> warnings) {
  /** A name for each column, among them x, y and z. */
  List<String> names(@Nullable Header header) {
    if (header == null) {
      return new PositionGuess(file, sample, warnings).names();
    }
    if (!header.namesPlan()) {
      return byPosition(header);
    }
    List<String> names = new ArrayList<>(header.names());
    if (names.size() < sample.usualWidth()) {
      nameTheRest(names);
    }
    if (!ColumnNames.meanings(names).contains(ColumnNames.Z)) {
      chooseHeight(names);
    }
    return names;
  }

  private List<String> byPosition(Header header) {
    List<String> names = new PositionGuess(file, sample, warnings).names();
    List<String> meanings = ColumnNames.meanings(header.names());
    for (int i = names.indexOf(ColumnNames.Z) + 1; i < names.size(); i++) {
      if (i < meanings.size() && !ColumnNames.AXES.contains(meanings.get(i))) {
        names.set(i, header.names().get(i));
      }
    }
    warnings.add(
        "the header "
            + Words.quote(header.line().text())
            + " does not name x, y and z, so took the columns by position; confirm or change that"
            + " with --columns "
            + new ColumnSpec(names));
    return names;
  }

  private void nameTheRest(List<String> names) {
    boolean allWhole = true;
    for (int i = 0; i < sample.usualWidth(); i++) {
      allWhole &= sample.column(i).isWrittenWhole();
    }
    boolean commas = sample.rows().get(0).line().text().contains(",");
    if (allWhole && commas && sample.usualWidth() >= names.size() + 2) {
      throw file.error(LayoutFinder.SPLIT_DECIMALS);
    }
    if (!ColumnNames.isRead(ColumnNames.meanings(names).get(names.size() - 1))) {
      return;
    }
    // R writes the names of rows, and no name above them.
    ColumnSample first = sample.column(0);
    boolean labelled = !first.isNumeric() || (first.isWrittenWhole() && first.countsUp());
    boolean shifts = labelled && ColumnNames.isRead(ColumnNames.meanings(names).get(0));
    int named = names.size();
    if (shifts) {
      names.add(0, "id");
    }
    while (names.size() < sample.usualWidth()) {
      names.add(AttributeGuess.byNumber(names.size()));
    }
    warnings.add(
        "the header names "
            + named
            + " of "
            + sample.usualWidth()
            + " columns, taken as "
            + (shifts ? "those after a point number" : "the first")
            + "; confirm or change that with --columns "
            + new ColumnSpec(names));
  }

  private void chooseHeight(List<String> names) {
    List<String> meanings = ColumnNames.meanings(names);
    int plan = Math.max(meanings.indexOf(ColumnNames.X), meanings.indexOf(ColumnNames.Y));
    for (int step = 1; step < names.size(); step++) {
      int i = (plan + step) % names.size();
      String meaning = meanings.get(i);
      if (ColumnNames.isRead(meaning)
          && !ColumnNames.AXES.contains(meaning)
          && sample.column(i).isFilled()) {
        String name = names.set(i, ColumnNames.Z);
        warnings.add(
            "the header names no z, so took the column "
                + Words.quote(name)
                + " as it stands; confirm or change that with --columns "
                + new ColumnSpec(names));
        return;
      }
    }
    throw file.error("the header names x and y, but no z; export the file with heights");
  }
}
