package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.table.FeatureTable.FeatureRow;
import org.relievo.io.internal.format.text.CsvSyntax;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/** Reads a {@link FeatureTable} with the parts that detect a text cloud's layout. */
final class FeatureTableReader {
  private static final int MAX_HEADER_LINE = 100;
  private static final String NAME_THEM = "name the columns in the first row, as in id,x,y,z,text";

  private final InputFile file;
  private final List<SampledLine> lines;
  private final List<String> warnings = new ArrayList<>();
  private TableDialect dialect = TableDialect.of(',');
  private @Nullable TableHeader header;
  private List<String> names = List.of();
  private List<String> meanings = List.of();
  private @Nullable Crs units;
  private long firstRow;
  private int wkt = -1;
  private int description = -1;

  FeatureTableReader(InputFile file) {
    this.file = file;
    lines = LogicalLines.read(file);
  }

  FeatureTable read() {
    List<SampledLine> first = lines.subList(0, Math.min(lines.size(), SampledLine.FIRST_LINES));
    boolean delimited = findDelimitedHeader(first);
    if (wkt < 0) {
      dialect = (delimited ? dialect : TableDialect.detect(first)).withFreeText();
      findPosition(first);
    }
    List<FeatureRow> rows = new ArrayList<>();
    List<SampledLine> others = new ArrayList<>();
    for (SampledLine line : lines) {
      boolean repeated = header != null && line.text().equals(header.line().text());
      SampledRow row = SampledRow.of(line, dialect);
      if (line.number() >= firstRow && !repeated && row.width() > 0) {
        if (isFeature(row)) {
          rows.add(feature(row));
        } else if (!line.isComment()) {
          others.add(line);
        }
      }
    }
    reportLeftOut(others);
    warnings.replaceAll(FeatureTableReader::withoutFlag);
    return new FeatureTable(rows, units, warnings);
  }

  private void reportLeftOut(List<SampledLine> others) {
    if (!others.isEmpty()) {
      String count = StringUtils.pluralize(others.size(), "row", "rows");
      SampledLine example = others.get(0);
      String where = "row " + example.number() + ": " + StringUtils.quote(example.text());
      warnings.add("left out " + count + " without a position, starting with " + where);
    }
  }

  /** {@code --columns} is for the scene's files, so a message must not suggest it for this one. */
  private static String withoutFlag(String message) {
    int flag = message.indexOf("--columns");
    int clause = flag < 0 ? -1 : message.lastIndexOf(';', flag);
    return clause < 0 ? message : message.substring(0, clause) + "; to change that, " + NAME_THEM;
  }

  /** Takes the separator from a header, since numbers in the text could suggest another. */
  private boolean findDelimitedHeader(List<SampledLine> first) {
    for (int i = 0; i < Math.min(first.size() - 1, MAX_HEADER_LINE); i++) {
      List<SampledLine> below = first.subList(i + 1, first.size());
      for (char separator : ",;\t|".toCharArray()) {
        TableHeader found = TableHeader.split(first.get(i), separator, 0);
        List<String> keys = found.names().stream().map(ColumnNames::key).toList();
        wkt = Math.max(keys.indexOf(FeatureTable.WKT), keys.indexOf("wktgeom"));
        boolean splits = keys.size() > 1 || !found.line().text().matches(".*[,;\t|].*");
        if (wkt >= 0 && splits) {
          dialect = TableDialect.of(separator).withFreeText();
          header = found;
          names = found.names();
          meanings = ColumnNames.meanings(names);
          firstRow = found.line().number() + 1;
          return true;
        }
        wkt = -1;
        if (found.namesXAndY() && !withPlaces(below, TableDialect.of(separator)).isEmpty()) {
          dialect = TableDialect.of(separator, below);
          return true;
        }
      }
    }
    return false;
  }

  /** The rows with two numbers. If there are none, then "#1" and the like are labels. */
  private static List<SampledRow> withPlaces(List<SampledLine> lines, TableDialect dialect) {
    List<SampledRow> rows = SampledRow.withNumbers(lines, dialect, 2);
    List<SampledLine> plain =
        lines.stream().map(line -> new SampledLine(line.number(), line.bytes(), false)).toList();
    return rows.isEmpty() ? SampledRow.withNumbers(plain, dialect, 2) : rows;
  }

  private void findPosition(List<SampledLine> first) {
    List<SampledRow> rows = withPlaces(first, dialect);
    if (rows.isEmpty()) {
      String cause =
          lines.isEmpty() ? "" : UnsupportedNotations.cause(lines.get(lines.size() / 2).text());
      throw file.error(
          "has no rows with x and y, and no column named WKT; "
              + (cause.isEmpty() ? NAME_THEM : cause));
    }
    rows.subList(0, TableLayoutDetector.numericTitles(first, rows)).clear();
    TableSample sample = TableSample.of(rows, first.size() == lines.size());
    long firstNumbers = rows.get(0).line().number();
    List<SampledLine> above = first.stream().filter(line -> line.number() < firstNumbers).toList();
    header = TableHeader.find(above, dialect, sample);
    firstRow = header == null ? firstNumbers : header.line().number() + 1;
    try {
      names = new TableHeaderResolver(file, sample, false, warnings).names(header);
    } catch (RelievoException e) {
      throw new RelievoException(withoutFlag(String.valueOf(e.getMessage())), e);
    }
    meanings = ColumnNames.meanings(names);
    new DecimalCommaCheck(sample, dialect, warnings).warn(names, meanings);
    units = ColumnTypes.crs(names, meanings, sample, warnings);
    description = meanings.indexOf(ColumnNames.DESCRIPTION);
    for (int i = 0; description < 0 && i < meanings.size(); i++) {
      boolean words = sample.column(i).hasText() && ColumnNames.isAttribute(meanings.get(i));
      description = words && !ColumnNames.key(names.get(i)).equals("kind") ? i : -1;
    }
  }

  /** Whether a row is meant as a feature, and is not a comment, a row of units, or a footer. */
  private boolean isFeature(SampledRow row) {
    if (wkt >= 0) {
      return !row.line().isComment() || !row.text(wkt).isEmpty();
    }
    boolean x = row.isNumber(meanings.indexOf(ColumnNames.X));
    boolean y = row.isNumber(meanings.indexOf(ColumnNames.Y));
    if (TableRowParser.TOTAL_LABELS.contains(ColumnNames.key(row.text(0))) && description != 0) {
      return false;
    }
    return row.line().isComment() ? x && y : x || y;
  }

  private FeatureRow feature(SampledRow row) {
    List<String> texts = texts(row);
    Map<String, String> cells = new LinkedHashMap<>();
    for (int i = 0; i < texts.size(); i++) {
      String text = CsvSyntax.unescapeFormula(LogicalLines.restore(texts.get(i)));
      if (!text.isBlank()) {
        cells.put(
            i == wkt ? FeatureTable.WKT : names.get(i).strip().toLowerCase(Locale.ROOT), text);
        if (i == description || (wkt < 0 && meanings.get(i).equals(ColumnNames.POINT_NUMBER))) {
          cells.putIfAbsent(i == description ? ColumnNames.DESCRIPTION : "id", text);
        }
      }
    }
    int x = meanings.indexOf(ColumnNames.X);
    boolean placed =
        !cells.containsKey(FeatureTable.WKT) && x >= 0 && (wkt < 0 || !row.text(x).isEmpty());
    return new FeatureRow(row.line().number(), cells, placed ? position(row) : null);
  }

  /** A row's cells. Text in the last column may have separators without being quoted. */
  private List<String> texts(SampledRow row) {
    int last = names.size() - 1;
    if (row.width() > names.size() && (last != description || !row.isText(last))) {
      throw error(row, "has more cells than the first; put its text in quotes");
    }
    List<String> texts = new ArrayList<>();
    CellScanner cursor = new CellScanner(dialect);
    cursor.start(row.line().bytes(), 0);
    for (int i = 0; i < row.width() && cursor.next(); i++) {
      if (i <= last) {
        texts.add(cursor.verbatim());
      } else {
        String gap = dialect.separator() == TableDialect.BLANKS ? " " : dialect.separator() + " ";
        texts.set(last, texts.get(last) + gap + cursor.verbatim());
      }
    }
    return texts;
  }

  private double[] position(SampledRow row) {
    double[] position = {0, 0, Double.NaN};
    for (int axis = 0; axis < position.length; axis++) {
      int column = meanings.indexOf(ColumnNames.AXES.get(axis));
      boolean mayLack = axis == 2 && (column < 0 || !row.isText(column));
      position[axis] = column < 0 ? Double.NaN : row.value(column);
      if (!Double.isFinite(position[axis]) && !mayLack) {
        String text = column < 0 ? "" : row.text(column);
        throw error(row, "has " + StringUtils.quote(text) + " for a coordinate; give a number");
      }
    }
    position[2] = Double.isFinite(position[2]) ? position[2] : Double.NaN;
    return position;
  }

  private RelievoException error(SampledRow row, String fault) {
    return file.error("row " + row.line().number() + " " + fault);
  }
}
