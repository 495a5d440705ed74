package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;

/**
 * Builds the {@code --columns} flags that messages suggest. They need no quotes in any shell. A
 * message must follow one with a space or nothing, since punctuation would be pasted with it.
 */
final class ColumnsFlag {
  private ColumnsFlag() {}

  /** The flag that is equivalent to these column names, which must include x, y and z. */
  static String of(List<String> names) {
    List<String> meanings = ColumnNames.meanings(names);
    List<String> axes = new ArrayList<>();
    for (String axis : ColumnNames.AXES) {
      axes.add(axisWord(axis, names.get(meanings.indexOf(axis))));
    }
    List<String> words = new ArrayList<>();
    for (String meaning : meanings) {
      words.add(
          switch (meaning) {
            case ColumnNames.X, ColumnNames.Y, ColumnNames.Z ->
                axes.get(ColumnNames.AXES.indexOf(meaning));
            case ColumnNames.POINT_NUMBER -> "id";
            case ColumnNames.DESCRIPTION -> meaning;
            case ColumnNames.IGNORED -> "";
            default -> attributeWord(meaning, words.size(), axes);
          });
    }
    return "--columns " + new ColumnSpec(words);
  }

  private static String axisWord(String axis, String name) {
    if (ColumnNames.isLongitude(name)) {
      return "lon";
    }
    return ColumnNames.isLatitude(name) ? "lat" : ColumnNameUnits.axisWithUnit(axis, name);
  }

  /** Reduces a name to letters, digits and underscores, unless that would change its meaning. */
  private static String attributeWord(String name, int column, List<String> axes) {
    String word = name.replaceAll("[^\\p{L}\\p{N}]+", "_").replaceAll("^_|_$", "");
    List<String> trial = new ArrayList<>(axes);
    trial.add(0, word);
    boolean isAttribute = ColumnNames.isAttribute(ColumnNames.meanings(trial).get(0));
    boolean usable = ColumnNames.nameEachAxisOnce(trial) && !word.equalsIgnoreCase("skip");
    return isAttribute && usable ? word : TableAttributeGuesser.numberedName(column);
  }
}
