package org.relievo.io.internal.format.table;

import java.util.List;

/**
 * The pattern that a file's rows share, which is used to detect a truncated last row.
 *
 * @param lastNumber the last of the columns read that has a number in every row
 * @param decimals the decimals that every row has there, or 0 if they differ
 */
record RowPattern(int lastNumber, int decimals, boolean hasDecimalCommas, double meanBytes) {
  private static final int MIN_ROWS_TO_DETECT_DECIMALS = 5;

  static RowPattern of(TableSample sample, List<String> meanings, TableDialect dialect) {
    // Leave out the last row, which may be truncated.
    List<SampledRow> rows = sample.rows().subList(0, Math.max(1, sample.rows().size() - 1));
    int last = meanings.size() - 1;
    while (last > 0
        && !(ColumnNames.isAxisOrAttribute(meanings.get(last))
            && new ColumnSample(rows, last).isAllNumbers())) {
      last--;
    }
    int decimals = rows.size() < MIN_ROWS_TO_DETECT_DECIMALS ? 0 : rows.get(0).decimals(last);
    int x = meanings.indexOf(ColumnNames.X);
    int z = meanings.indexOf(ColumnNames.Z);
    boolean commas = false;
    long bytes = 0;
    for (SampledRow row : rows) {
      decimals = row.decimals(last) == decimals ? decimals : 0;
      commas |= row.text(x).contains(",") || row.text(z).contains(",");
      bytes += row.line().bytes().length - 1;
    }
    return new RowPattern(
        last, decimals, commas && dialect.grouping() != ',', (double) bytes / rows.size());
  }

  /** Whether the file's last row, which has no line break, is visibly incomplete. */
  boolean isTruncated(SampledRow row) {
    boolean losesDigits =
        Double.isFinite(row.value(lastNumber)) && row.decimals(lastNumber) < decimals;
    return row.size() <= lastNumber
        || (row.size() == lastNumber + 1 && (!row.isNumber(lastNumber) || losesDigits));
  }
}
