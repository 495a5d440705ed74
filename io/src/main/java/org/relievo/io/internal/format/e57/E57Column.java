package org.relievo.io.internal.format.e57;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relievo.io.Attributes;
import org.relievo.io.internal.format.e57.E57Field.E57Encoding;
import org.relievo.io.internal.format.e57.E57Field.E57Limits;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.StringUtils;

/**
 * How a scan's field gives an attribute: its value times a scale, plus an offset.
 *
 * @param field the field's index
 * @param invalid the index of the field that is not 0 where the value is meaningless, or -1
 * @param limits the sensor's range, if this is a colour or the intensity
 */
record E57Column(int field, int invalid, E57Limits limits, double scale, double offset) {
  private static final Map<String, String> NAMES =
      Map.of(
          "colorRed", Attributes.RED,
          "colorGreen", Attributes.GREEN,
          "colorBlue", Attributes.BLUE,
          "intensity", Attributes.INTENSITY,
          "returnIndex", Attributes.RETURN_NUMBER,
          "returnCount", Attributes.NUMBER_OF_RETURNS,
          "rowIndex", "row",
          "columnIndex", "column",
          "timeStamp", "time_stamp");

  private static final Set<String> STATES =
      Set.of(
          "cartesianInvalidState",
          "sphericalInvalidState",
          "isColorInvalid",
          "isIntensityInvalid",
          "isTimeStampInvalid");

  /** A scan's columns, by the names of their attributes. Standard fields get their names first. */
  static Map<String, E57Column> allOf(E57Scan scan) {
    Map<String, E57Column> columns = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>(List.of("x", "y", "z", Scan.NUMBER_ATTRIBUTE));
    for (boolean standard : new boolean[] {true, false}) {
      for (int i = 0; i < scan.fields().size(); i++) {
        E57Field field = scan.fields().get(i);
        if (isAttribute(field) && NAMES.containsKey(field.name()) == standard) {
          columns.put(StringUtils.uniqueName(attributeName(field.name()), taken), of(scan, i));
        }
      }
    }
    return columns;
  }

  private static boolean isAttribute(E57Field field) {
    return field.encoding() != E57Encoding.TEXT
        && !STATES.contains(field.name())
        && !E57Scan.CARTESIAN.contains(field.name())
        && !E57Scan.SPHERICAL.contains(field.name());
  }

  /** An extension's field loses its prefix: las:pointSourceId becomes point_source_id. */
  private static String attributeName(String field) {
    String standard = NAMES.get(field);
    if (standard != null) {
      return standard;
    }
    StringBuilder words = new StringBuilder();
    for (int i = field.indexOf(':') + 1; i < field.length(); i++) {
      char letter = field.charAt(i);
      if (i > 0 && Character.isUpperCase(letter) && Character.isLowerCase(field.charAt(i - 1))) {
        words.append('_');
      }
      words.append(letter == ':' ? '_' : Character.toLowerCase(letter));
    }
    String name = words.isEmpty() ? "field" : words.toString();
    return StandardAttributes.nameFor(name, name.replace("_", ""), false);
  }

  private static E57Column of(E57Scan scan, int index) {
    E57Field field = scan.fields().get(index);
    return switch (field.name()) {
      case "colorRed", "colorGreen", "colorBlue" ->
          new E57Column(index, scan.indexOf("isColorInvalid"), colorLimits(scan, field), 1, 0);
      case "intensity" -> {
        E57Limits stated = scan.statedLimits("intensityLimits", field.name());
        E57Limits limits = stated.isKnown() ? stated : field.limits();
        yield new E57Column(index, scan.indexOf("isIntensityInvalid"), limits, 1, 0);
      }
      case "timeStamp" ->
          new E57Column(index, scan.indexOf("isTimeStampInvalid"), E57Limits.UNKNOWN, 1, 0);
      // E57 counts returns from 0.
      case "returnIndex" -> new E57Column(index, -1, E57Limits.UNKNOWN, 1, 1);
      default -> new E57Column(index, -1, E57Limits.UNKNOWN, 1, 0);
    };
  }

  /** Without stated limits, the field's own range counts only if it is a whole number of bits. */
  private static E57Limits colorLimits(E57Scan scan, E57Field field) {
    E57Limits stated = scan.statedLimits("colorLimits", field.name());
    E57Limits own = field.limits();
    boolean full = own.isKnown() && own.min() == 0 && Long.bitCount(Math.round(own.max()) + 1) == 1;
    return stated.isKnown() ? stated : full ? own : E57Limits.UNKNOWN;
  }

  boolean isAsStored() {
    return scale == 1 && offset == 0;
  }

  /** The same column, with one range mapped onto another. */
  E57Column mapping(E57Limits from, E57Limits to) {
    double factor = to.span() / from.span();
    return new E57Column(field, invalid, to, factor, to.min() - from.min() * factor);
  }
}
