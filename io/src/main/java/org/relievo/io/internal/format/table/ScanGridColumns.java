package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Tests whether a headerless table starts with the row and column of a scanner's grid, before the
 * position, as FARO SCENE writes it. A raster's integer x and y with three attributes looks alike.
 */
record ScanGridColumns(TableSample sample) {
  private static final int INDICES = 2;
  private static final int MAX_INDEX = 200_000;
  private static final int MIN_ROWS = 6;

  /** The angles, in radians, under which directions are the same, and over which they differ. */
  private static final double SAME = 0.005;

  private static final double DIFFERENT = 0.1;

  /** Whether two columns of indices step through a grid, and three of fractions follow them. */
  boolean isPossible() {
    for (int i = 0; i < INDICES + 3; i++) {
      ColumnSample column = sample.column(i);
      boolean index = column.isWrittenAsInteger() && column.isWithin(0, MAX_INDEX);
      if (!column.isMostlyNumbers() || (i < INDICES ? !index : column.isWrittenAsInteger())) {
        return false;
      }
    }
    List<SampledRow> rows = sample.rows();
    int steps = 0;
    for (int i = 1; i < rows.size(); i++) {
      steps += sharedIndex(rows.get(i - 1), rows.get(i)) >= 0 ? 1 : 0;
    }
    return rows.size() >= MIN_ROWS && 2 * steps >= rows.size();
  }

  /** The one index that two rows share, or -1. */
  private static int sharedIndex(SampledRow one, SampledRow other) {
    boolean first = one.value(0) == other.value(0);
    return first == (one.value(1) == other.value(1)) ? -1 : first ? 0 : 1;
  }

  /**
   * Whether the three fractions have a scanner's geometry: seen from the origin, each line of the
   * grid keeps one azimuth or one angle of elevation, and other lines have others.
   */
  boolean hasScanGeometry() {
    List<SampledRow> rows = new ArrayList<>(sample.rows());
    rows.removeIf(row -> row.value(INDICES) == 0 && row.value(INDICES + 1) == 0);
    return keepsAngle(rows, ScanGridColumns::azimuth)
        || keepsAngle(rows, ScanGridColumns::elevation);
  }

  private static boolean keepsAngle(List<SampledRow> rows, ToDoubleFunction<SampledRow> angle) {
    int tried = 0;
    int kept = 0;
    boolean varies = false;
    for (int start = 0, i = 1; i < rows.size(); i++) {
      double own = angle.applyAsDouble(rows.get(i));
      varies |= Math.abs(Math.sin(own - angle.applyAsDouble(rows.get(0)))) > DIFFERENT;
      int shared = sharedIndex(rows.get(start), rows.get(i));
      if (shared < 0 || shared != sharedIndex(rows.get(i - 1), rows.get(i))) {
        start = i;
      } else {
        tried++;
        kept += Math.abs(Math.sin(own - angle.applyAsDouble(rows.get(start)))) < SAME ? 1 : 0;
      }
    }
    return varies && tried > 0 && kept >= 0.9 * tried;
  }

  private static double azimuth(SampledRow row) {
    return Math.atan2(row.value(INDICES + 1), row.value(INDICES));
  }

  private static double elevation(SampledRow row) {
    return Math.atan2(
        row.value(INDICES + 2), Math.hypot(row.value(INDICES), row.value(INDICES + 1)));
  }
}
