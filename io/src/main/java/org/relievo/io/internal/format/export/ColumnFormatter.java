package org.relievo.io.internal.format.export;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.ByteArrayBuilder;

/**
 * Formats the values of one column as text.
 *
 * @param places the number of decimal places that the source fixes, or -1
 */
public record ColumnFormatter(int places, boolean singlePrecision) {
  public static ColumnFormatter of(String name, PointSource source, Map<String, Integer> decimals) {
    List<Attribute> named = source.attributesNamed(List.of(name));
    return new ColumnFormatter(
        decimals.getOrDefault(name, -1),
        !named.isEmpty() && named.get(0).type() == Attribute.Type.FLOAT32);
  }

  /** Appends one value. A missing column is written as 0. */
  public void put(@Nullable Column column, int index, ByteArrayBuilder out) {
    if (column == null) {
      out.put('0');
    } else if (column.isInts()) {
      NumberFormatter.putInteger(column.ints()[index], out);
    } else {
      put(column.doubles()[index], out);
    }
  }

  void put(double value, ByteArrayBuilder out) {
    if (places >= 0) {
      NumberFormatter.putRounded(value, places, out);
    } else {
      NumberFormatter.put(value, singlePrecision, out);
    }
  }
}
