package org.relievo.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.ColumnSpec;
import org.relievo.io.internal.Format;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.text.TextFile;
import org.relievo.io.internal.text.Words;

/** Works out a text cloud's layout from a sample of its lines. */
final class LayoutFinder {
  static final String SPLIT_DECIMALS =
      "commas seem to be both the separator and the decimal mark;"
          + " export the file with semicolons, or with decimal points";

  /** A date or a station above the header can look like a point, but only for a few lines. */
  private static final int MAX_NUMERIC_TITLES = 12;

  private final InputFile file;
  private final List<Line> lines;
  private final Dialect dialect;
  private final List<String> warnings = new ArrayList<>();
  private final Sample sample;
  private final List<Line> above = new ArrayList<>();

  LayoutFinder(InputFile file, TextFile text) {
    this.file = file;
    lines = Line.first(text);
    dialect = Dialect.detect(lines.stream().filter(line -> !line.isComment()).toList());
    List<Row> rows = Row.withPoints(lines, dialect);
    if (rows.isEmpty()) {
      throw noPoints();
    }
    rows.subList(0, numericTitles(rows)).clear();
    for (Line line : lines) {
      if (line.number() < rows.get(0).line().number()) {
        above.add(line);
      }
    }
    rows.addAll(Row.withPoints(Line.later(text), dialect));
    sample = new Sample(rows, text.partCount() == 1 && lines.size() < Line.FIRST_LINES);
    if (sample.usualWidth() > Row.MAX_COLUMNS) {
      throw file.error(
          "rows have more than 1024 columns, which is the limit; export one point a line");
    }
  }

  private RuntimeException noPoints() {
    if (!List.of("xyz", "csv", "tsv", "txt", "asc", "pts").contains(file.extension())) {
      return file.error(Format.UNKNOWN);
    }
    String line = lines.isEmpty() ? "" : lines.get(lines.size() / 2).text();
    String cause = Notations.cause(line);
    return file.error(
        "found no points: none of the first lines holds three numbers"
            + (lines.isEmpty() ? "" : " (one is " + Words.quote(line) + ")")
            + "; "
            + (cause.isEmpty() ? "export x, y and z, one point a line" : cause));
  }

  /** How many of the first rows hold numbers, but are titles. */
  private int numericTitles(List<Row> rows) {
    Row later = rows.get(Math.min(rows.size() - 1, MAX_NUMERIC_TITLES));
    int titles = 0;
    int seen = 0;
    boolean seenPoint = false;
    for (Line line : lines) {
      if (line.number() >= later.line().number()) {
        break;
      }
      Row row = rows.get(seen);
      if (row.line().number() == line.number()) {
        seen++;
        boolean title = row.isText(0) && later.isNumber(0) && row.width() != later.width();
        seenPoint |= row.width() == later.width() && row.isNumber(0) == later.isNumber(0);
        titles = title && titles == seen - 1 && !row.isNumber(1) ? seen : titles;
      } else if (seen > 0 && !line.isComment() && Header.namesPlan(line)) {
        return seenPoint ? titles : seen;
      }
    }
    return titles;
  }

  Layout find(@Nullable ColumnSpec spec) {
    Header header = Header.find(above, dialect, sample);
    List<String> names =
        spec != null ? spec.names() : new HeaderReading(file, sample, warnings).names(header);
    List<String> meanings = new ArrayList<>(ColumnNames.meanings(names));
    requirePositions(meanings, spec, header);
    new CommaDoubts(sample, dialect, warnings).warn(names, meanings);
    for (int i = 0; i < meanings.size(); i++) {
      ColumnSample column = sample.column(i);
      boolean unusable = column.hasText() ? !column.isNumeric() : i >= sample.greatestWidth();
      if (unusable && !ColumnNames.AXES.contains(meanings.get(i))) {
        boolean keeps = !ColumnNames.isRead(meanings.get(i));
        String other = column.hasText() ? ColumnNames.DESCRIPTION : ColumnNames.IGNORED;
        meanings.set(i, keeps ? meanings.get(i) : other);
      }
    }
    boolean endsInText = !ColumnNames.isRead(meanings.get(meanings.size() - 1));
    return new Layout(
        dialect,
        meanings,
        Quantities.attributes(meanings, sample),
        Quantities.pointNumberColumn(meanings, sample),
        Omissions.of(sample, headings(header, names), names, meanings, spec != null),
        spec != null || endsInText,
        preamble(header),
        RowShape.of(sample, meanings, dialect),
        Quantities.crs(names, meanings, sample, warnings),
        warnings);
  }

  /** The header's names, unless it has too few to say which column each is above. */
  private List<String> headings(@Nullable Header header, List<String> names) {
    int width = Math.min(names.size(), sample.usualWidth());
    return header != null && header.names().size() >= width ? header.names() : List.of();
  }

  private void requirePositions(
      List<String> meanings, @Nullable ColumnSpec spec, @Nullable Header header) {
    for (String axis : ColumnNames.AXES) {
      int column = meanings.indexOf(axis);
      if (!sample.column(column).isNumeric()) {
        String source = spec != null ? "--columns" : header != null ? "the header" : "the layout";
        String cause = Notations.cause(sample.rows().get(0).text(column));
        throw file.error(
            source
                + " puts "
                + axis
                + " in column "
                + (column + 1)
                + ", which holds no numbers in rows such as "
                + Words.quote(sample.rows().get(0).line().text())
                + "; "
                + (cause.isEmpty()
                    ? "name the columns in order, as in --columns id,x,y,z"
                    : cause));
      }
    }
  }

  private Layout.Preamble preamble(@Nullable Header header) {
    long first = sample.rows().get(0).line().number();
    long declared = -1;
    for (Line line : above) {
      Row row = new Row(line, dialect);
      boolean belowHeader = header == null || line.number() > header.line().number();
      if (row.isCount() && line.number() < first) {
        declared = Math.max(declared, 0) + (long) row.value(0);
      } else if (belowHeader && !line.isComment() && isDamagedPoint(row)) {
        first = Math.min(first, line.number());
      }
    }
    return new Layout.Preamble(first, header == null ? "" : header.line().text().strip(), declared);
  }

  /** Such a row is reported, where a title is passed over. */
  private static boolean isDamagedPoint(Row row) {
    return row.numberCount() == 2 && (row.isNumber(0) || row.width() == 3 || row.isNumber(1));
  }
}
