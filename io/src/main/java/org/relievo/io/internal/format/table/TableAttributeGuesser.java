package org.relievo.io.internal.format.table;

import java.util.Collections;
import java.util.List;
import org.relievo.io.Attributes;
import org.relievo.io.internal.source.StandardAttributes;

/** Guesses which unnamed columns after the position are normals, colours and intensity. */
record TableAttributeGuesser(List<String> names, TableSample sample) {
  private static final String UNNAMED = "?";
  private static final int MAX_RETURN_NUMBER = 15;

  /** Adds names for the columns that follow those already named. */
  static void addTo(List<String> names, TableSample sample, boolean intensityComesFirst) {
    int first = names.size();
    boolean numbered = names.contains("id");
    for (int i = first; i < sample.maxWidth(); i++) {
      ColumnSample column = sample.column(i);
      if (column.hasText() && (numbered || !column.isNumeric())) {
        names.add(ColumnNames.DESCRIPTION);
        break;
      }
      if (i >= sample.usualWidth() && !numbered) {
        break;
      }
      names.add(column.isNumeric() ? UNNAMED : "");
    }
    TableAttributeGuesser guess = new TableAttributeGuesser(names, sample);
    guess.nameNormals(first);
    guess.nameColors(first, intensityComesFirst);
    // After a point number, a lone number is more likely a feature code.
    if (!numbered && names.contains(UNNAMED)) {
      names.set(names.indexOf(UNNAMED), Attributes.INTENSITY);
    }
    for (int i = first; i < names.size(); i++) {
      if (names.get(i).equals(UNNAMED)) {
        names.set(i, numberedName(i));
      }
    }
  }

  static String numberedName(int column) {
    return "column_" + (column + 1);
  }

  private void nameNormals(int first) {
    for (int i = first; i < names.size(); i++) {
      if (areUnnamed(i) && areUnitVectors(i)) {
        name(i, StandardAttributes.NORMALS);
        return;
      }
    }
  }

  private boolean areUnitVectors(int first) {
    int units = 0;
    int others = 0;
    for (SampledRow row : sample.rows()) {
      double square = 0;
      for (int i = first; i < first + 3; i++) {
        square += row.value(i) * row.value(i);
      }
      if (Math.abs(square - 1) < 0.03) {
        units++;
      } else if (square > 0) {
        others++;
      }
    }
    return units > 20 * others;
  }

  private void nameColors(int first, boolean intensityComesFirst) {
    for (int i = first; i < names.size(); i++) {
      if (areColors(i)) {
        boolean hasFourth = areColors(i + 1);
        boolean alpha = hasFourth && !intensityComesFirst && isFollowedByAlpha(i);
        boolean closer = channelDifference(i + 1) <= channelDifference(i);
        boolean later = hasFourth && !alpha && (intensityComesFirst || closer);
        name(later ? i + 1 : i, StandardAttributes.COLORS);
        if (alpha) {
          names.set(i + 3, "alpha");
        }
        return;
      }
    }
  }

  private boolean isFollowedByAlpha(int red) {
    ColumnSample fourth = sample.column(red + 3);
    return fourth.isWithin(255, 255)
        || (fourth.isWithin(1, 1) && sample.column(red).isWithin(0, 1));
  }

  private boolean areColors(int first) {
    boolean bytes = true;
    boolean words = true;
    boolean fractions = true;
    for (int i = first; i < first + 3; i++) {
      ColumnSample column = sample.column(i);
      bytes &= column.isInteger() && column.isWithin(0, 255);
      words &= column.isInteger() && column.isWithin(0, 65_535) && column.max() > 255;
      fractions &= column.isWithin(0, 1);
    }
    // Intensity, return number and class are bytes too.
    ColumnSample second = sample.column(first + 1);
    boolean returns = second.isWithin(1, MAX_RETURN_NUMBER) && second.min() == 1;
    return areUnnamed(first) && (fractions || words || (bytes && !returns));
  }

  /** How much three columns differ. Colour channels are closer together than to intensity. */
  private double channelDifference(int first) {
    double sum = 0;
    for (SampledRow row : sample.rows()) {
      double green = row.value(first + 1);
      double apart = Math.abs(row.value(first) - green) + Math.abs(green - row.value(first + 2));
      sum += Double.isFinite(apart) ? apart : 0;
    }
    return sum;
  }

  private boolean areUnnamed(int first) {
    return first + 3 <= names.size()
        && names.subList(first, first + 3).equals(List.of(UNNAMED, UNNAMED, UNNAMED));
  }

  private void name(int first, List<String> triple) {
    Collections.copy(names.subList(first, first + 3), triple);
  }
}
