package org.relievo.processing.internal.measure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.relievo.io.internal.format.export.DecimalPlaces;

/** A position in file coordinates. */
public record FileCoordinates(double x, double y, double z) {
  /** Rounds each coordinate to the decimal that it stands for, removing binary rounding error. */
  public static FileCoordinates of(double[] file) {
    return new FileCoordinates(rounded(file[0]), rounded(file[1]), rounded(file[2]));
  }

  private static double rounded(double value) {
    int decimals = DecimalPlaces.count(value, 0);
    return decimals > DecimalPlaces.MAX
        ? value
        : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }

  public double[] toArray() {
    return new double[] {x, y, z};
  }

  public List<Double> toList() {
    return List.of(x, y, z);
  }
}
