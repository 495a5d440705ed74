package org.relievo.io.internal.source;

import java.util.List;
import org.relievo.io.Attributes;

/** Groups of the standard {@link Attributes}, and the spellings that PLY and text files share. */
public final class StandardAttributes {
  public static final List<String> COLORS =
      List.of(Attributes.RED, Attributes.GREEN, Attributes.BLUE);
  public static final List<String> NORMALS =
      List.of(Attributes.NORMAL_X, Attributes.NORMAL_Y, Attributes.NORMAL_Z);

  /** The attributes that are integer codes, even where a file stores them as floats. */
  public static final List<String> CODES =
      List.of(
          Attributes.CLASSIFICATION,
          Attributes.RETURN_NUMBER,
          Attributes.NUMBER_OF_RETURNS,
          Attributes.WITHHELD);

  /** Colours below this are on a scale of 0 to 1, which filtering or rounding may overshoot. */
  public static final double UNIT_COLOR_LIMIT = 1.5;

  private StandardAttributes() {}

  /**
   * The standard name for a column or property, or its own name if it has no standard one.
   *
   * @param key the name in lower case and without punctuation
   * @param hasRgb whether the file has all of r, g and b, which only then are colours
   */
  public static String nameFor(String name, String key, boolean hasRgb) {
    return switch (key) {
      case "r" -> hasRgb ? Attributes.RED : name;
      case "g" -> hasRgb ? Attributes.GREEN : name;
      case "b" -> hasRgb ? Attributes.BLUE : name;
      case "red" -> Attributes.RED;
      case "green" -> Attributes.GREEN;
      case "blue" -> Attributes.BLUE;
      case "nx", "normalx" -> Attributes.NORMAL_X;
      case "ny", "normaly" -> Attributes.NORMAL_Y;
      case "nz", "normalz" -> Attributes.NORMAL_Z;
      case "intensity" -> Attributes.INTENSITY;
      case "classification" -> Attributes.CLASSIFICATION;
      case "returnnumber" -> Attributes.RETURN_NUMBER;
      case "numberofreturns" -> Attributes.NUMBER_OF_RETURNS;
      case "withheld", "withheldflag" -> Attributes.WITHHELD;
      case "gpstime" -> Attributes.GPS_TIME;
      default -> name;
    };
  }
}
