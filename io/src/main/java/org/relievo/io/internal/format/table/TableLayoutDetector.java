package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.table.TableLayout.TablePreamble;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.source.SourceFormat;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.StringUtils;

/** Detects a text cloud's layout from a sample of its lines. */
final class TableLayoutDetector {
  static final String SPLIT_DECIMALS =
      "commas seem to be both the separator and the decimal mark;"
          + " export the file with semicolons, or with decimal points";

  /** A date or a station above the header can look like a point, but only for a few lines. */
  private static final int MAX_NUMERIC_TITLES = 12;

  private final InputFile file;
  private final List<SampledLine> lines;
  private final TableDialect dialect;
  private final List<String> warnings = new ArrayList<>();
  private final TableSample sample;
  private final List<SampledLine> above = new ArrayList<>();

  TableLayoutDetector(InputFile file, TextFile text) {
    this.file = file;
    lines = SampledLine.first(text);
    dialect = TableDialect.detect(lines.stream().filter(line -> !line.isComment()).toList());
    List<SampledRow> rows = SampledRow.withPoints(lines, dialect);
    if (rows.isEmpty()) {
      throw noPoints();
    }
    rows.subList(0, numericTitles(lines, rows)).clear();
    for (SampledLine line : lines) {
      if (line.number() < rows.get(0).line().number()) {
        above.add(line);
      }
    }
    rows.addAll(SampledRow.withPoints(SampledLine.later(text), dialect));
    sample = TableSample.of(rows, text.partCount() == 1 && lines.size() < SampledLine.FIRST_LINES);
    if (sample.usualWidth() > SampledRow.MAX_COLUMNS) {
      throw file.error(
          "rows have more than 1024 columns, which is the limit; export one point a line");
    }
  }

  private RuntimeException noPoints() {
    if (!List.of("xyz", "csv", "tsv", "txt", "asc", "pts").contains(file.extension())) {
      return file.error(SourceFormat.UNKNOWN_FORMAT_MESSAGE);
    }
    String line = lines.isEmpty() ? "" : lines.get(lines.size() / 2).text();
    String cause = UnsupportedNotations.cause(line);
    String example = lines.isEmpty() ? "" : " (one is " + StringUtils.quote(line) + ")";
    String remedy = cause.isEmpty() ? "export x, y and z, one point a line" : cause;
    return file.error(
        "found no points: none of the first lines holds three numbers" + example + "; " + remedy);
  }

  /** How many of the first rows hold numbers, but are titles. */
  static int numericTitles(List<SampledLine> lines, List<SampledRow> rows) {
    SampledRow later = rows.get(Math.min(rows.size() - 1, MAX_NUMERIC_TITLES));
    int titles = 0;
    int seen = 0;
    boolean seenPoint = false;
    for (SampledLine line : lines) {
      if (line.number() >= later.line().number()) {
        break;
      }
      SampledRow row = rows.get(seen);
      if (row.line().number() == line.number()) {
        seen++;
        boolean title = row.isText(0) && later.isNumber(0) && row.width() != later.width();
        seenPoint |= row.width() == later.width() && row.isNumber(0) == later.isNumber(0);
        titles = title && titles == seen - 1 && !row.isNumber(1) ? seen : titles;
      } else if (seen > 0 && !line.isComment() && TableHeader.namesXAndY(line)) {
        return seenPoint ? titles : seen;
      }
    }
    return titles;
  }

  TableLayout detect(@Nullable ColumnSpec spec) {
    TableHeader header = TableHeader.find(above, dialect, sample);
    List<String> names =
        spec != null
            ? spec.names()
            : new TableHeaderResolver(file, sample, true, warnings).names(header);
    List<String> meanings = new ArrayList<>(ColumnNames.meanings(names));
    requirePositions(meanings, spec, header);
    new DecimalCommaCheck(sample, dialect, warnings).warn(names, meanings);
    for (int i = 0; i < meanings.size(); i++) {
      ColumnSample column = sample.column(i);
      boolean unusable = column.hasText() ? !column.isNumeric() : i >= sample.maxWidth();
      if (unusable && ColumnNames.isAttribute(meanings.get(i))) {
        meanings.set(i, column.hasText() ? ColumnNames.DESCRIPTION : ColumnNames.IGNORED);
      }
    }
    if (spec == null && InputPaths.isOffsetFile(file.path())) {
      warnings.add(
          "seems to be the offset of a model, and not a point; leave it out of the inputs");
    }
    boolean endsInText = !ColumnNames.isAxisOrAttribute(meanings.get(meanings.size() - 1));
    return new TableLayout(
        dialect,
        meanings,
        ColumnTypes.attributes(meanings, sample),
        ColumnTypes.pointNumberColumn(meanings, sample),
        OmittedColumns.of(sample, header, names, meanings, spec != null),
        spec != null || endsInText,
        preamble(header),
        RowPattern.of(sample, meanings, dialect),
        ColumnTypes.crs(names, meanings, sample, warnings),
        BoundingBox.of(
            axis -> columnOf(axis, meanings).min(), axis -> columnOf(axis, meanings).max()),
        names,
        warnings);
  }

  private ColumnSample columnOf(int axis, List<String> meanings) {
    return sample.column(meanings.indexOf(ColumnNames.AXES.get(axis)));
  }

  private void requirePositions(
      List<String> meanings, @Nullable ColumnSpec spec, @Nullable TableHeader header) {
    for (String axis : ColumnNames.AXES) {
      int column = meanings.indexOf(axis);
      if (!sample.column(column).isNumeric()) {
        String source = spec != null ? "--columns" : header != null ? "the header" : "the layout";
        String cause = UnsupportedNotations.cause(sample.rows().get(0).text(column));
        String remedy =
            cause.isEmpty() ? "name the columns in order, as in --columns id,x,y,z" : cause;
        String row = StringUtils.quote(sample.rows().get(0).line().text());
        throw file.error(
            String.format(
                "%s puts %s in column %s, which holds no numbers in rows such as %s; %s",
                source, axis, column + 1, row, remedy));
      }
    }
  }

  private TablePreamble preamble(@Nullable TableHeader header) {
    long first = sample.rows().get(0).line().number();
    long declared = -1;
    for (SampledLine line : above) {
      SampledRow row = SampledRow.of(line, dialect);
      boolean belowHeader = header == null || line.number() > header.line().number();
      if (row.isCount() && line.number() < first) {
        declared = Math.max(declared, 0) + (long) row.value(0);
      } else if (belowHeader && !line.isComment() && isDamagedPoint(row)) {
        first = Math.min(first, line.number());
      }
    }
    return new TablePreamble(first, header == null ? "" : header.line().text().strip(), declared);
  }

  /** Whether a row above the points is a damaged point, which is reported, and not a title. */
  private static boolean isDamagedPoint(SampledRow row) {
    return row.numberCount() == 2 && (row.isNumber(0) || row.width() == 3 || row.isNumber(1));
  }
}
