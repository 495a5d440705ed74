package org.relievo.processing.internal.measure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Makes figures from values in the working frame. */
public record UnitFormatter(WorkingFrame frame) {
  private static final String UNKNOWN = "units";

  /** What to tell of a scene whose unit is unknown. */
  public static final String REMARK =
      "The unit is unknown, as the file states none; give it with --crs.";

  /** The symbol of lengths. */
  public String across() {
    return frame.unit() == null ? UNKNOWN : frame.unit().symbol();
  }

  /** The symbol of heights. */
  public String up() {
    return frame.heightUnit() == null ? UNKNOWN : frame.heightUnit().symbol();
  }

  public MeasuredValue length(String key, String name, double length) {
    return new MeasuredValue(key, name, length, number(length, 3) + " " + across());
  }

  /** In the file's unit of height. */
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

  /** The symbol of deviations, which in metres would be mostly zeros. */
  public String fine() {
    return fineness() == 1 ? across() : "mm";
  }

  /** So many of {@link #fine} make a working unit. */
  public double fineness() {
    return across().equals("m") ? 1000 : 1;
  }

  static MeasuredValue degrees(String key, String name, double degrees) {
    return new MeasuredValue(key, name, degrees, fixed(degrees, 3) + "°");
  }

  static MeasuredValue percent(String key, String name, double share) {
    return new MeasuredValue(key, name, 100 * share, fixed(100 * share, 1) + "%");
  }

  static MeasuredValue count(String key, String name, long count) {
    return new MeasuredValue(key, name, (double) count, String.format(Locale.ROOT, "%,d", count));
  }

  /** With up to two more places for a small value. */
  private static String number(double value, int places) {
    double scaled = Math.abs(value) * Math.pow(10, places);
    return fixed(value, places + (scaled < 0.005 || scaled >= 100 ? 0 : scaled >= 10 ? 1 : 2));
  }

  private static String fixed(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString();
  }
}
