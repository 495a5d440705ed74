package org.relievo.processing.internal.measure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Turns numbers in the working frame into {@link MeasuredValue}s, with their units and text. */
public record UnitFormatter(WorkingFrame frame) {
  private static final String UNKNOWN = "units";

  /** The remark for a scene whose unit is unknown. */
  public static final String NO_UNIT_REMARK =
      "The unit is unknown, as the file states none; give it with --crs.";

  /** The symbol of the unit of length. */
  public String lengthUnit() {
    return frame.unit() == null ? UNKNOWN : frame.unit().symbol();
  }

  /** The symbol of the unit of height. */
  public String heightUnit() {
    return frame.heightUnit() == null ? UNKNOWN : frame.heightUnit().symbol();
  }

  public MeasuredValue length(String key, String name, double length) {
    return new MeasuredValue(key, name, length, number(length, 3) + " " + lengthUnit());
  }

  /** A height, converted to the file's unit of height. */
  public MeasuredValue height(String key, String name, double height) {
    double value = height / frame.heightScale();
    return new MeasuredValue(key, name, value, number(value, 3) + " " + heightUnit());
  }

  MeasuredValue area(String key, String name, double area) {
    return new MeasuredValue(key, name, area, number(area, 2) + " " + lengthUnit() + "²");
  }

  MeasuredValue volume(String key, String name, double volume) {
    return new MeasuredValue(key, name, volume, number(volume, 2) + " " + lengthUnit() + "³");
  }

  /** A distance from a plane. */
  public MeasuredValue deviation(String key, String name, double distance) {
    String number =
        deviationScale() == 1 ? fixed(distance, 5) : fixed(deviationScale() * distance, 2);
    return new MeasuredValue(key, name, distance, number + " " + deviationUnit());
  }

  /** The unit symbol for distances from a plane: millimetres, where lengths are in metres. */
  public String deviationUnit() {
    return deviationScale() == 1 ? lengthUnit() : "mm";
  }

  /** The factor from working units to the unit of {@link #deviationUnit}. */
  public double deviationScale() {
    return lengthUnit().equals("m") ? 1000 : 1;
  }

  static MeasuredValue degrees(String key, String name, double degrees) {
    return new MeasuredValue(key, name, degrees, fixed(degrees, 3) + "°");
  }

  static MeasuredValue percent(String key, String name, double fraction) {
    return new MeasuredValue(key, name, 100 * fraction, fixed(100 * fraction, 1) + "%");
  }

  static MeasuredValue count(String key, String name, long count) {
    return new MeasuredValue(key, name, (double) count, String.format(Locale.ROOT, "%,d", count));
  }

  /** Rounds to some decimals, or to up to two more for a small value. */
  private static String number(double value, int decimals) {
    double scaled = Math.abs(value) * Math.pow(10, decimals);
    return fixed(value, decimals + (scaled < 0.005 || scaled >= 100 ? 0 : scaled >= 10 ? 1 : 2));
  }

  private static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }
}
