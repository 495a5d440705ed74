package org.relievo.processing.internal.measure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Turns numbers in the working frame into {@link MeasuredValue}s, with their units and text. */
public record UnitFormatter(WorkingFrame frame) {
  private static final String UNKNOWN = "units";

  /** The remark for a scene whose unit is unknown. */
  public static final String REMARK =
      "The unit is unknown, as the file states none; give it with --crs.";

  /** The symbol of the unit of length. */
  public String across() {
    return frame.unit() == null ? UNKNOWN : frame.unit().symbol();
  }

  /** The symbol of the unit of height. */
  public String up() {
    return frame.heightUnit() == null ? UNKNOWN : frame.heightUnit().symbol();
  }

  public MeasuredValue length(String key, String name, double length) {
    return new MeasuredValue(key, name, length, number(length, 3) + " " + across());
  }

  /** A height, converted to the file's unit of height. */
  public MeasuredValue height(String key, String name, double height) {
    double value = height / frame.heightScale();
    return new MeasuredValue(key, name, value, number(value, 3) + " " + up());
  }

  MeasuredValue area(String key, String name, double area) {
    return new MeasuredValue(key, name, area, number(area, 2) + " " + across() + "²");
  }

  MeasuredValue volume(String key, String name, double volume) {
    return new MeasuredValue(key, name, volume, number(volume, 2) + " " + across() + "³");
  }

  /** A distance from a plane. */
  public MeasuredValue deviation(String key, String name, double distance) {
    String number = fineness() == 1 ? fixed(distance, 5) : fixed(fineness() * distance, 2);
    return new MeasuredValue(key, name, distance, number + " " + fine());
  }

  /** The unit symbol for distances from a plane: millimetres, where lengths are in metres. */
  public String fine() {
    return fineness() == 1 ? across() : "mm";
  }

  /** The factor from working units to the unit of {@link #fine}. */
  public double fineness() {
    return across().equals("m") ? 1000 : 1;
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
