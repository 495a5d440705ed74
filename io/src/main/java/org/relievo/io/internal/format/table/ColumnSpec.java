package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a text cloud in order, as the user names them.
 *
 * @param names as a header would give them; empty for a column to ignore
 */
public record ColumnSpec(List<String> names) {
  /**
   * Reads a list such as {@code id,y,x,z,_}, in which {@code _}, {@code -} and {@code skip} ignore
   * a column.
   *
   * @return null unless every column has a name, and x, y and z are named once each
   */
  public static @Nullable ColumnSpec parse(String text) {
    List<String> names = new ArrayList<>();
    for (String word : text.split(",", -1)) {
      String name = word.strip();
      if (name.isEmpty()) {
        return null;
      }
      boolean ignored = name.equals("_") || name.equals("-") || name.equalsIgnoreCase("skip");
      names.add(ignored ? "" : name);
    }
    return ColumnNames.nameEachAxisOnce(names) ? new ColumnSpec(List.copyOf(names)) : null;
  }

  /** The form that {@link #parse} reads. */
  @Override
  public String toString() {
    return String.join(",", names.stream().map(name -> name.isEmpty() ? "_" : name).toList());
  }
}
