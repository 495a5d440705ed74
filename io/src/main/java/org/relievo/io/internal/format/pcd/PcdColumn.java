package org.relievo.io.internal.format.pcd;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.scan.ScanFileSource;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.StringUtils;

/**
 * A coordinate or an attribute, and where a PCD file has it.
 *
 * @param field the field's index
 * @param element which of the field's values it is, or which byte of a packed colour
 */
record PcdColumn(Attribute attribute, int field, int element) {
  private static final List<String> AXES = List.of("x", "y", "z");

  /** The columns of x, y and z, followed by those of the attributes. */
  static List<PcdColumn> allOf(InputFile file, PcdHeader header, List<String> warnings) {
    List<PcdField> fields = header.fields();
    List<String> keys = fields.stream().map(PcdColumn::key).toList();
    List<PcdColumn> columns = new ArrayList<>();
    for (String axis : AXES) {
      if (!keys.contains(axis)) {
        throw file.error("its FIELDS have no " + axis + "; save a cloud that has positions");
      }
      columns.add(
          new PcdColumn(new Attribute(axis, Attribute.Type.FLOAT64), keys.indexOf(axis), 0));
    }
    Set<String> taken = new HashSet<>(AXES);
    List<String> omitted = new ArrayList<>();
    boolean hasRgb = keys.containsAll(List.of("r", "g", "b"));
    for (int i = 0; i < fields.size(); i++) {
      PcdField field = fields.get(i);
      if (field.isPadding() || (AXES.contains(keys.get(i)) && keys.indexOf(keys.get(i)) == i)) {
        continue;
      }
      if (columns.size() - AXES.size() + field.count() > ScanFileSource.MAX_ATTRIBUTES) {
        omitted.add(field.name());
      } else {
        String name = StandardAttributes.nameFor(field.name(), keys.get(i), hasRgb);
        add(header, i, name, taken, columns);
      }
    }
    if (!omitted.isEmpty()) {
      warnings.add("has too many values a point; left out " + StringUtils.joinLimited(omitted, 3));
    }
    return columns;
  }

  private static String key(PcdField field) {
    return field.count() == 0 ? "" : field.name().toLowerCase(Locale.ROOT).replace("_", "");
  }

  private static void add(
      PcdHeader header, int index, String name, Set<String> taken, List<PcdColumn> columns) {
    PcdField field = header.fields().get(index);
    if (field.isPackedColor()) {
      for (int i = 0; i < 3; i++) {
        String channel = StringUtils.uniqueName(StandardAttributes.COLORS.get(i), taken);
        columns.add(new PcdColumn(new Attribute(channel, Attribute.Type.UINT8), index, 2 - i));
      }
      return;
    }
    // Text may have more digits than the type that it states.
    Attribute.Type type = field.type();
    if (header.encoding().equals("ascii")) {
      type = type.fitsInt() ? Attribute.Type.INT32 : Attribute.Type.FLOAT64;
    }
    for (int i = 0; i < field.count(); i++) {
      String own = StringUtils.uniqueName(field.count() == 1 ? name : name + "_" + (i + 1), taken);
      boolean isCode = StandardAttributes.CODES.contains(own) && !type.fitsInt();
      columns.add(
          new PcdColumn(new Attribute(own, isCode ? Attribute.Type.INT32 : type), index, i));
    }
  }

  /** Sets a value of a point, by the column's place among those that the batch is read from. */
  static void set(PointBatch batch, int place, int point, double value) {
    switch (place) {
      case 0 -> batch.x()[point] = value;
      case 1 -> batch.y()[point] = value;
      case 2 -> batch.z()[point] = value;
      default -> batch.columns().get(place - AXES.size()).set(point, value);
    }
  }
}
