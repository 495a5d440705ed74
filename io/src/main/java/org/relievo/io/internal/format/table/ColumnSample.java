package org.relievo.io.internal.format.table;

import java.util.List;
import java.util.stream.Stream;

/** Statistics of one column over the sampled rows. */
final class ColumnSample {
  private final List<SampledRow> rows;
  private final int column;
  private int numbers;
  private int texts;
  private int withDecimalMark;
  private boolean allIntegers = true;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  ColumnSample(List<SampledRow> rows, int column) {
    this.rows = rows;
    this.column = column;
    for (SampledRow row : rows) {
      texts += row.isText(column) ? 1 : 0;
      numbers += row.isNumber(column) ? 1 : 0;
      double value = row.value(column);
      if (Double.isFinite(value)) {
        withDecimalMark += row.decimals(column) > 0 ? 1 : 0;
        allIntegers &= value == Math.rint(value);
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
    }
  }

  double min() {
    return min;
  }

  double max() {
    return max;
  }

  boolean isNumeric() {
    return numbers > texts;
  }

  boolean hasText() {
    return texts > 0;
  }

  boolean isEmpty() {
    return numbers + texts == 0;
  }

  boolean isMostlyNumbers() {
    return 2 * numbers > rows.size();
  }

  boolean isAllNumbers() {
    return numbers == rows.size();
  }

  boolean isInteger() {
    return allIntegers;
  }

  /** Whether the values are integers and written as such: "1", and not "1.000". */
  boolean isWrittenAsInteger() {
    return allIntegers && withDecimalMark == 0;
  }

  boolean isWithin(double low, double high) {
    return min >= low && max <= high && min <= max;
  }

  /**
   * Whether there are values, all whole numbers in plain digits, and small enough to be exact as
   * doubles.
   */
  boolean isDigits() {
    for (SampledRow row : rows) {
      // A spreadsheet may write 7 as 7.0, but 7.10 is not 7.1.
      String text = row.text(column);
      int end = text.length() - (row.decimals(column) > 0 ? row.decimals(column) + 1 : 0);
      boolean digits = text.substring(0, end).chars().allMatch(c -> c >= '0' && c <= '9');
      boolean zeros = text.substring(end).chars().skip(1).allMatch(c -> c == '0');
      if (row.isNumber(column) && !(digits && zeros)) {
        return false;
      }
    }
    return numbers > 0 && texts == 0 && max < 0x1p53;
  }

  /** Whether at least nine in ten of the values are distinct. */
  boolean isDistinct() {
    Stream<SampledRow> withNumbers = rows.stream().filter(row -> row.isNumber(column));
    return withNumbers.map(row -> row.value(column)).distinct().count() >= 0.9 * numbers;
  }

  /** Whether the values are distinct, and mostly one more than the one before. */
  boolean countsUp() {
    int steps = 0;
    for (int i = 1; i < rows.size(); i++) {
      steps += rows.get(i).value(column) == rows.get(i - 1).value(column) + 1 ? 1 : 0;
    }
    return steps > 0 && 2 * steps >= numbers - 1 && isDistinct();
  }

  boolean isIncreasing() {
    for (int i = 1; i < rows.size(); i++) {
      if (!(rows.get(i).value(column) > rows.get(i - 1).value(column))) {
        return false;
      }
    }
    return true;
  }
}
