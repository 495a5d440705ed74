package org.relievo.io.internal.format.table;

import java.util.List;
import org.relievo.io.internal.util.StringUtils;

/** Warns if commas that were read as decimal marks could be thousands separators. */
record DecimalCommaCheck(TableSample sample, TableDialect dialect, List<String> warnings) {
  /** Column names from languages in which a comma never separates thousands. */
  private static final List<String> DECIMAL_COMMA_NAMES =
      StringUtils.splitWords(
          "rechtswert rechts rw ostwert ost hochwert hoch hw nordwert nord hohe hoehe hoogte");

  void warn(List<String> names, List<String> meanings) {
    String comma = "";
    boolean points = false;
    for (String axis : ColumnNames.AXES) {
      int column = meanings.indexOf(axis);
      for (SampledRow row : sample.rows()) {
        if (column >= 0 && row.isNumber(column)) {
          comma = row.text(column).contains(",") ? row.text(column) : comma;
          points |= row.text(column).contains(".");
        }
      }
    }
    if (comma.isEmpty() || dialect.grouping() != TableDialect.NO_GROUPING) {
      return;
    }
    if (points) {
      // In a file that also has 5.67, the comma in 1,234 may separate thousands.
      warnings.add(
          "coordinates have both points and commas; took both as decimal marks, as in "
              + StringUtils.quote(comma));
    } else if (dialect.separator() != ';'
        && names.stream().noneMatch(DecimalCommaCheck::settledByName)
        && !settledByNumbers()) {
      String guess = "took the comma in numbers such as " + StringUtils.quote(comma);
      String caveat = " as a decimal mark, though each could be grouping thousands";
      warnings.add(guess + caveat + "; if so, export the file without grouping");
    }
  }

  /** Whether the comma could group thousands, as it could in 1,234.5, -12,345 or (1,234). */
  private static boolean couldBeGrouped(String number) {
    return FormattedNumbers.evidentGrouping(number) == ','
        || number.matches("[-+(\u2212]*+[^0,][^,]{0,2},..[^-)][-)]*");
  }

  /** Whether a column name proves that commas are decimal. No latitude is in the thousands. */
  private static boolean settledByName(String name) {
    return DECIMAL_COMMA_NAMES.contains(ColumnNames.axisKey(name)) || ColumnNames.isLatitude(name);
  }

  /** Whether any number, such as 0,351 or 5,35 or 5120,351, proves that commas are decimal. */
  private boolean settledByNumbers() {
    for (SampledRow row : sample.rows()) {
      for (int i = 0; i < row.width(); i++) {
        String text = row.text(i);
        if (row.isNumber(i) && text.contains(",") && !couldBeGrouped(text)) {
          return true;
        }
      }
    }
    return false;
  }
}
