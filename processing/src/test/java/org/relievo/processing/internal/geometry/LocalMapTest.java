package org.relievo.processing.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalMapTest {
  /**
   * The first is GDAL's azimuthal equidistant projection; a degree of the equator is a * pi / 180.
   */
  @ParameterizedTest
  @CsvSource({
    "10, 50, 10.1, 50.05, 7162.1357, 5566.2663",
    "10, 50, 10, 50, 0, 0",
    "179.5, 0, -179.5, 0, 111319.4908, 0",
    "0, 0, 120, 0, 13358338.8952, 0"
  })
  void agreesWithDistancesOnTheEllipsoid(
      double originLongitude,
      double originLatitude,
      double longitude,
      double latitude,
      double east,
      double north) {
    double[] x = {longitude};
    double[] y = {latitude};
    new LocalMap(originLongitude, originLatitude).apply(x, y, 1);
    assertEquals(east, x[0], 0.005);
    assertEquals(north, y[0], 0.005);
  }
}
