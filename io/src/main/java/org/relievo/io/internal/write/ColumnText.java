package org.relievo.io.internal.write;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointSource;

/**
 * How one column's numbers are written.
 *
 * @param places the decimal places that the source fixes, or -1
 */
record ColumnText(int places, boolean single) {
  static ColumnText of(String name, PointSource source, Map<String, Integer> decimals) {
    List<Attribute> named = source.attributesNamed(List.of(name));
    return new ColumnText(
        decimals.getOrDefault(name, -1),
        !named.isEmpty() && named.get(0).type() == Attribute.Type.FLOAT32);
  }

  static ColumnText ofAxis(String axis, Map<String, Integer> decimals) {
    return new ColumnText(decimals.getOrDefault(axis, -1), false);
  }

  /** A missing column is written as 0. */
  void put(@Nullable Column column, int index, Bytes out) {
    if (column == null) {
      out.put('0');
    } else if (column.isInts()) {
      NumberText.putWhole(column.ints()[index], out);
    } else {
      put(column.doubles()[index], out);
    }
  }

  void put(double value, Bytes out) {
    if (places >= 0) {
      NumberText.putRounded(value, places, out);
    } else {
      NumberText.put(value, single, out);
    }
  }
}
