package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.util.StringUtils;

/**
 * The columns of a text cloud that hold something but become no attribute.
 *
 * @param columns what to call each in a message
 * @param namesToIgnoreThem column names that ignore them
 */
record OmittedColumns(List<String> columns, List<String> namesToIgnoreThem) {
  private static final int MAX_LISTED = 20;

  /**
   * Finds them. A column that is empty in a part of the file may be filled in the rest.
   *
   * @param headings the header's names, if any
   * @param byUser whether the names are the user's, who then chose what to ignore
   */
  static OmittedColumns of(
      TableSample sample,
      List<String> headings,
      List<String> names,
      List<String> meanings,
      boolean byUser) {
    List<String> columns = new ArrayList<>();
    List<String> skipping = new ArrayList<>(names);
    int numbers = ColumnTypes.pointNumberColumn(meanings, sample);
    for (int i = 0; i < meanings.size(); i++) {
      String heading = i < headings.size() ? headings.get(i) : "";
      boolean skipped = byUser && names.get(i).isEmpty();
      boolean mayHold = !sample.column(i).isEmpty() || !(sample.isWholeFile() || heading.isEmpty());
      if (!ColumnNames.isAxisOrAttribute(meanings.get(i)) && i != numbers && !skipped && mayHold) {
        columns.add(
            "column " + (i + 1) + (heading.isEmpty() ? "" : " " + StringUtils.quote(heading)));
        skipping.set(i, "");
      }
    }
    int width = meanings.size();
    if (!byUser
        && sample.maxWidth() > width
        && !ColumnNames.isAxisOrAttribute(meanings.get(width - 1))) {
      columns.add("the cells after column " + width);
    }
    return new OmittedColumns(columns, skipping);
  }

  void report(List<String> warnings) {
    if (!columns.isEmpty()) {

      warnings.add(
          "left out "
              + StringUtils.joinLimited(columns, MAX_LISTED)
              + ", as text and unnamed columns are not kept; accept that with "
              + ColumnsFlagHint.forNames(namesToIgnoreThem));
    }
  }
}
