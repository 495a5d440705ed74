package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.StringUtils;

/**
 * The columns of a text cloud that hold data but do not become attributes, for export warnings.
 *
 * @param columns the label of each in a message
 * @param namesToIgnoreThem the {@code --columns} names that would ignore them explicitly
 */
record OmittedColumns(List<String> columns, List<String> namesToIgnoreThem) {
  private static final int MAX_LISTED = 20;

  /**
   * Finds the omitted columns. One that is empty in the sample may have data later in the file.
   *
   * @param byUser whether the names are the user's, who then chose what to ignore
   */
  static OmittedColumns of(
      TableSample sample,
      @Nullable TableHeader header,
      List<String> names,
      List<String> meanings,
      boolean byUser) {
    List<String> headings = header == null ? List.of() : header.names();
    // A header with too few names cannot be matched to the columns.
    boolean matched = headings.size() >= Math.min(names.size(), sample.usualWidth());
    List<String> columns = new ArrayList<>();
    List<String> skipping = new ArrayList<>(names);
    int numbers = ColumnTypes.pointNumberColumn(meanings, sample);
    for (int i = 0; i < meanings.size(); i++) {
      String heading = matched && i < headings.size() ? headings.get(i) : "";
      boolean skipped = byUser && names.get(i).isEmpty();
      boolean mayHold = !sample.column(i).isEmpty() || !(sample.isWholeFile() || heading.isEmpty());
      if (!ColumnNames.isAxisOrAttribute(meanings.get(i)) && i != numbers && !skipped && mayHold) {
        columns.add(
            "column " + (i + 1) + (heading.isEmpty() ? "" : " " + StringUtils.quote(heading)));
        skipping.set(i, "");
      }
    }
    int width = meanings.size();
    boolean endsInText = !ColumnNames.isAxisOrAttribute(meanings.get(width - 1));
    if (!byUser && endsInText && sample.maxWidth() > width) {
      columns.add("the cells after column " + width);
    }
    return new OmittedColumns(columns, skipping);
  }

  void report(List<String> warnings) {
    if (!columns.isEmpty()) {

      String remedy = "; accept that with " + ColumnsFlag.of(namesToIgnoreThem);
      String list = StringUtils.joinLimited(columns, MAX_LISTED);
      warnings.add("left out " + list + ", as text and unnamed columns are not kept" + remedy);
    }
  }
}
