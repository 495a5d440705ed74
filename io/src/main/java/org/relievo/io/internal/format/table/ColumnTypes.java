package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.source.StandardAttributes;

/** Determines the attribute types and the units of a text cloud's columns. */
final class ColumnTypes {
  static final String POINT_NUMBER = "point_number";

  private ColumnTypes() {}

  /** Lists the attributes. Only colours and codes become integers, as a sample may mislead. */
  static List<Attribute> attributes(List<String> meanings, TableSample sample) {
    List<Attribute> attributes = new ArrayList<>();
    int pointNumbers = pointNumberColumn(meanings, sample);
    for (int i = 0; i < meanings.size(); i++) {
      String name = meanings.get(i);
      if (i == pointNumbers) {
        attributes.add(new Attribute(POINT_NUMBER, Attribute.Type.FLOAT64));
      } else if (StandardAttributes.COLORS.contains(name)) {
        attributes.add(new Attribute(name, colorType(meanings, sample)));
      } else if (StandardAttributes.CODES.contains(name) && sample.column(i).isInteger()) {
        attributes.add(new Attribute(name, Attribute.Type.INT32));
      } else if (ColumnNames.isAttribute(name)) {
        attributes.add(new Attribute(name, Attribute.Type.FLOAT64));
      }
    }
    return List.copyOf(attributes);
  }

  /** The first column of point numbers that an attribute can hold exactly, or -1. */
  static int pointNumberColumn(List<String> meanings, TableSample sample) {
    for (int i = 0; i < meanings.size(); i++) {
      if (meanings.get(i).equals(ColumnNames.POINT_NUMBER) && sample.column(i).isDigits()) {
        return i;
      }
    }
    return -1;
  }

  private static Attribute.Type colorType(List<String> meanings, TableSample sample) {
    double max = 0;
    boolean integers = true;
    boolean writtenAsIntegers = true;
    for (String name : StandardAttributes.COLORS) {
      if (meanings.contains(name)) {
        ColumnSample channel = sample.column(meanings.indexOf(name));
        max = Math.max(max, channel.max());
        integers &= channel.isInteger() && channel.min() >= 0;
        writtenAsIntegers &= channel.isWrittenAsInteger();
      }
    }
    if (!integers || max > 65_535 || (max <= 1 && !writtenAsIntegers)) {
      return Attribute.Type.FLOAT64;
    }
    return max > 255 ? Attribute.Type.UINT16 : Attribute.Type.UINT8;
  }

  /** A CRS with the units that the names state or, for longitude and latitude, imply; or null. */
  static @Nullable Crs crs(
      List<String> names, List<String> meanings, TableSample sample, List<String> warnings) {
    int x = meanings.indexOf(ColumnNames.X);
    int y = meanings.indexOf(ColumnNames.Y);
    int z = meanings.indexOf(ColumnNames.Z);
    Unit vertical = z < 0 ? null : ColumnNameUnits.of(names.get(z));
    if (ColumnNames.isLongitude(names.get(x)) && ColumnNames.isLatitude(names.get(y))) {
      if (sample.couldBeDegrees(x, y)) {
        return new Crs(null, "longitude and latitude", Unit.DEGREE, vertical, null);
      }
      warnings.add("longitude or latitude is out of range, so they are not taken as degrees");
      return null;
    }
    Unit xUnit = ColumnNameUnits.of(names.get(x));
    Unit yUnit = ColumnNameUnits.of(names.get(y));
    if (xUnit != null && yUnit != null && !xUnit.equals(yUnit)) {
      String units = "x is in " + xUnit.symbol() + " and y in " + yUnit.symbol();
      warnings.add(units + ", but neither is converted; export them in one unit");
      return null;
    }
    Unit unit = xUnit != null ? xUnit : yUnit;
    return unit == null && vertical == null ? null : new Crs(null, null, unit, vertical, null);
  }
}
