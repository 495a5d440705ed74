package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.crs.DegreeRange;

/** A sample of rows from across a text cloud, from which its columns are detected. */
final class TableSample {
  private final List<SampledRow> rows;
  private final List<ColumnSample> columns = new ArrayList<>();
  private final int usualWidth;
  private final boolean isWholeFile;

  TableSample(List<SampledRow> rows, boolean isWholeFile) {
    this.isWholeFile = isWholeFile;
    this.rows = rows;
    int[] rowsOfWidth = new int[SampledRow.MAX_COLUMNS + 2];
    int usual = 0;
    int widest = 0;
    for (SampledRow row : rows) {
      widest = Math.max(widest, row.width());
      if (++rowsOfWidth[row.width()] >= rowsOfWidth[usual]) {
        usual = row.width();
      }
    }
    usualWidth = usual;
    for (int i = 0; i <= widest; i++) {
      columns.add(new ColumnSample(rows, i));
    }
  }

  List<SampledRow> rows() {
    return rows;
  }

  boolean isWholeFile() {
    return isWholeFile;
  }

  int usualWidth() {
    return usualWidth;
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
