package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.crs.DegreeRange;

/** A sample of rows from across a text cloud, from which its columns are detected. */
record TableSample(
    List<SampledRow> rows, boolean isWholeFile, List<ColumnSample> columns, int usualWidth) {
  static TableSample of(List<SampledRow> rows, boolean isWholeFile) {
    int[] rowsOfWidth = new int[SampledRow.MAX_COLUMNS + 2];
    int usual = 0;
    int widest = 0;
    for (SampledRow row : rows) {
      widest = Math.max(widest, row.width());
      if (++rowsOfWidth[row.width()] >= rowsOfWidth[usual]) {
        usual = row.width();
      }
    }
    List<ColumnSample> columns = new ArrayList<>();
    for (int i = 0; i <= widest; i++) {
      columns.add(new ColumnSample(rows, i));
    }
    return new TableSample(rows, isWholeFile, columns, usual);
  }

  int maxWidth() {
    return columns.size() - 1;
  }

  /** The statistics of a column. Past the widest row, a column is empty. */
  ColumnSample column(int index) {
    return columns.get(Math.min(index, maxWidth()));
  }

  /** Whether both columns have values, all in the range of longitudes and latitudes. */
  boolean couldBeDegrees(int longitude, int latitude) {
    ColumnSample x = column(longitude);
    ColumnSample y = column(latitude);
    return DegreeRange.contains(x.min(), y.min()) && DegreeRange.contains(x.max(), y.max());
  }
}
