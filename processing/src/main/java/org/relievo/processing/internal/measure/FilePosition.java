package org.relievo.processing.internal.measure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.relievo.io.internal.format.export.DecimalPlaces;

/** A position in file coordinates. */
public record FilePosition(double x, double y, double z) {
  /** Without the last bits by which a file's decimals miss in binary. */
  public static FilePosition of(double[] file) {
    return new FilePosition(tidied(file[0]), tidied(file[1]), tidied(file[2]));
  }

  private static double tidied(double value) {
    int places = DecimalPlaces.count(value, 0);
    return places > DecimalPlaces.MAX
        ? value
        : BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN).doubleValue();
  }

  public double[] array() {
    return new double[] {x, y, z};
  }

  public List<Double> list() {
    return List.of(x, y, z);
  }
}
