package org.relievo.processing.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.internal.crs.Ellipsoid;

/** Tests the local projection against GDAL's values and against its own inverse. */
class LocalProjectionTest {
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
    new LocalProjection(originLongitude, originLatitude, Ellipsoid.WGS_84).project(x, y, 1);
    assertEquals(east, x[0], 0.005);
    assertEquals(north, y[0], 0.005);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 47.6, -78, 90})
  void inverseHoldsUpToTheMaximumDistance(double latitude) {
    LocalProjection map = new LocalProjection(179.9, latitude, Ellipsoid.WGS_84);
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double distance = LocalProjection.MAX_DISTANCE * Math.pow(random.nextDouble(), 6);
      double east = distance * Math.cos(i);
      double north = distance * Math.sin(i);
      double[] angles = map.unproject(east, north);
      double[] x = {angles[0]};
      double[] y = {angles[1]};
      map.project(x, y, 1);
      assertEquals(0, Math.hypot(x[0] - east, y[0] - north), distance < 1e6 ? 2e-8 : 2e-7);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 47.6, -78, 90})
  void projectedBoundsContainEveryPointOfTheRectangle(double latitude) {
    LocalProjection map = new LocalProjection(10, latitude, Ellipsoid.WGS_84);
    Random random = new Random(2);
    for (int i = 0; i < 3000; i++) {
      double wide = 360 * Math.pow(random.nextDouble(), 4);
      double tall = 180 * Math.pow(random.nextDouble(), 4);
      double west = random.nextDouble(-180, 180 - wide);
      double south = random.nextDouble(-90, 90 - tall);
      double[] box = map.projectBounds(west, south, west + wide, south + tall);
      for (int place = 0; place < 64; place++) {
        int row = place / 8;
        double[] x = {west + wide * (place % 8) / 7};
        double[] y = {south + tall * row / 7};
        map.project(x, y, 1);
        assertTrue(x[0] >= box[0] && y[0] >= box[1] && x[0] <= box[2] && y[0] <= box[3]);
      }
    }
  }
}
