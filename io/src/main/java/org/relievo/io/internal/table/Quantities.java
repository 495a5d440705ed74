package org.relievo.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Crs;
import org.relievo.io.Unit;

/** The types and units of a text cloud's columns. */
final class Quantities {
  private static final List<String> CODES =
      List.of(
          Attributes.CLASSIFICATION,
          Attributes.RETURN_NUMBER,
          Attributes.NUMBER_OF_RETURNS,
          Attributes.WITHHELD);

  private Quantities() {}

  /** A sample cannot vouch for the rest, so only colours and codes are taken to be whole. */
  static List<Attribute> attributes(List<String> meanings, Sample sample) {
    List<Attribute> attributes = new ArrayList<>();
    for (int i = 0; i < meanings.size(); i++) {
      String name = meanings.get(i);
      if (ColumnNames.COLORS.contains(name)) {
        attributes.add(new Attribute(name, colorType(meanings, sample)));
      } else if (CODES.contains(name) && sample.column(i).isWhole()) {
        attributes.add(new Attribute(name, Attribute.Type.INT32));
      } else if (ColumnNames.isRead(name) && !ColumnNames.AXES.contains(name)) {
        attributes.add(new Attribute(name, Attribute.Type.FLOAT64));
      }
    }
    return List.copyOf(attributes);
  }

  private static Attribute.Type colorType(List<String> meanings, Sample sample) {
    double max = 0;
    boolean whole = true;
    boolean writtenWhole = true;
    for (String name : ColumnNames.COLORS) {
      if (meanings.contains(name)) {
        ColumnSample channel = sample.column(meanings.indexOf(name));
        max = Math.max(max, channel.max());
        whole &= channel.isWhole() && channel.min() >= 0;
        writtenWhole &= channel.isWrittenWhole();
      }
    }
    if (!whole || max > 65_535 || (max <= 1 && !writtenWhole)) {
      return Attribute.Type.FLOAT64;
    }
    return max > 255 ? Attribute.Type.UINT16 : Attribute.Type.UINT8;
  }

  /** Degrees if the names say longitude and latitude, and else null. */
  static @Nullable Crs crs(
      List<String> names, List<String> meanings, Sample sample, List<String> warnings) {
    int x = meanings.indexOf(ColumnNames.X);
    int y = meanings.indexOf(ColumnNames.Y);
    if (!ColumnNames.isLongitude(names.get(x)) || !ColumnNames.isLatitude(names.get(y))) {
      return null;
    }
    if (!sample.column(x).isWithin(-360, 360) || !sample.column(y).isWithin(-90, 90)) {
      warnings.add("longitude or latitude is out of range, so they are not taken as degrees");
      return null;
    }
    String height = names.get(meanings.indexOf(ColumnNames.Z)).toLowerCase(Locale.ROOT);
    Unit vertical = height.contains("ft") || height.contains("feet") ? Unit.FOOT : null;
    return new Crs(null, "longitude and latitude", Unit.DEGREE, vertical, null);
  }
}
