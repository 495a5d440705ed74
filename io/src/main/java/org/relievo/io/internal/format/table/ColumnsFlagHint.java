package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;

/**
 * The {@code --columns} flags that messages suggest. They need no quotes in any shell. A message
 * puts a space or nothing after one, since punctuation would be pasted with it.
 */
final class ColumnsFlagHint {
  private ColumnsFlagHint() {}

  /** The flag that reads the columns as these names do, which must give x, y and z. */
  static String forNames(List<String> names) {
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

  /** The name in letters, digits and underscores, unless it would then mean something else. */
  private static String attributeWord(String name, int column, List<String> axes) {
    String word = name.replaceAll("[^\\p{L}\\p{N}]+", "_").replaceAll("^_|_$", "");
    List<String> trial = new ArrayList<>(axes);
    trial.add(0, word);
    List<String> meanings = ColumnNames.meanings(trial);
    boolean staysAttribute =
        ColumnNames.isAxisOrAttribute(meanings.get(0))
            && !ColumnNames.AXES.contains(meanings.get(0))
            && ColumnNames.nameEachAxisOnce(trial)
            && !word.equalsIgnoreCase("skip");
    return staysAttribute ? word : TableAttributeGuesser.numberedName(column);
  }
}
