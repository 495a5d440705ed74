package org.relievo.io.internal.format.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.internal.util.StringUtils;

/** Counts the values that an export had to round or clamp, for its warnings. It is thread-safe. */
public final class PrecisionLosses {
  private final Map<String, Map<String, Long>> counts = new TreeMap<>();

  /** Counts changed values of an attribute. The outcome completes the sentence "They were ...". */
  public synchronized void add(String outcome, String attribute, long count) {
    if (count > 0) {
      counts.computeIfAbsent(outcome, unused -> new TreeMap<>()).merge(attribute, count, Long::sum);
    }
  }

  /** Counts the 64-bit integers in a column that are too large for a double to hold exactly. */
  public void addRoundedInt64(Column column, int size) {
    Attribute.Type type = column.attribute().type();
    if (type == Attribute.Type.INT64 || type == Attribute.Type.UINT64) {
      int count = 0;
      for (int i = 0; i < size; i++) {
        count += Math.abs(column.get(i)) >= 0x1p53 ? 1 : 0;
      }
      add("rounded to 53 bits", column.attribute().name(), count);
    }
  }

  public synchronized List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    counts.forEach(
        (outcome, attributes) -> {
          long total = attributes.values().stream().mapToLong(Long::longValue).sum();
          String values = StringUtils.pluralize(total, "value", "values");
          String names = AttributeUnion.joinNames(attributes.keySet());
          warnings.add(values + " of " + names + (total == 1 ? " was " : " were ") + outcome);
        });
    return warnings;
  }
}
