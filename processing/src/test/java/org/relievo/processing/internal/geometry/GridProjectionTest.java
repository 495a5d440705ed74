package org.relievo.processing.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.Geodesy;
import org.relievo.io.internal.util.BoundingBox;

/** Tests the projection of Web Mercator against that grid's formulas. */
class GridProjectionTest {
  private static final double RADIUS = 6_378_137;

  private static double[] mercator(double longitude, double latitude) {
    double north = Math.log(Math.tan(Math.toRadians(45 + latitude / 2)));
    return new double[] {RADIUS * Math.toRadians(longitude), RADIUS * north, 0};
  }

  private static GridProjection at(double longitude, double latitude) {
    return GridProjection.at(
        mercator(longitude, latitude), Geodesy.of(CrsResolver.parse("EPSG:3857")), 1);
  }

  /** The positions lie both within the polynomial's reach and far beyond it. */
  @ParameterizedTest
  @ValueSource(doubles = {0, -45, 80})
  void everyPositionIsWithinATenthOfAMillimetre(double latitude) {
    GridProjection projection = at(179.9, latitude);
    Random random = new Random(1);
    int count = 3000;
    double[][] grid = new double[3][count];
    double[][] angles = new double[2][count];
    for (int i = 0; i < count; i++) {
      double reach = 4 * Math.pow(random.nextDouble(), 3);
      angles[0][i] = Math.IEEEremainder(179.9 + random.nextDouble(-1, 1) * reach, 360);
      angles[1][i] = latitude + random.nextDouble(-1, 1) * reach;
      grid[0][i] = mercator(angles[0][i], angles[1][i])[0];
      grid[1][i] = mercator(angles[0][i], angles[1][i])[1];
    }
    projection.project(grid[0], grid[1], grid[2], count);
    projection.local().project(angles[0], angles[1], count);
    for (int i = 0; i < count; i++) {
      assertEquals(0, Math.hypot(grid[0][i] - angles[0][i], grid[1][i] - angles[1][i]), 1e-4);
    }
  }

  /** The distance is the geodesic that PROJ gives, 500 km from the scene's centre. */
  @Test
  void aLongLineIsMeasuredAboutItsOwnStart() {
    double[] end = mercator(11.2, 60.65);
    double[][] position = {{end[0]}, {end[1]}, {0}};
    at(5, 56).centeredOn(mercator(10, 60)).project(position[0], position[1], position[2], 1);
    assertEquals(98184.79, Math.hypot(position[0][0], position[1][0]), 0.05);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -45, 80})
  void projectedBoundsContainEveryPointOfTheBox(double latitude) {
    GridProjection projection = at(10, latitude);
    double[] center = mercator(10, latitude);
    Random random = new Random(2);
    for (int i = 0; i < 500; i++) {
      double reach = Math.pow(10, random.nextDouble(0, 7));
      double west = center[0] + random.nextDouble(-reach, reach);
      double south = center[1] + random.nextDouble(-reach, reach);
      double wide = random.nextDouble(reach);
      double tall = random.nextDouble(reach);
      BoundingBox box =
          projection.projectBounds(new BoundingBox(west, south, 0, west + wide, south + tall, 0));
      for (int place = 0; place < 64; place++) {
        int row = place / 8;
        double[] x = {west + wide * (place % 8) / 7};
        double[] y = {south + tall * row / 7};
        projection.project(x, y, new double[1], 1);
        assertTrue(box.contains(x[0], y[0], 0));
      }
    }
  }

  @Test
  void aPositionOffTheGridHasNoProjection() {
    assertNull(
        GridProjection.at(new double[] {9e7, 0, 0}, Geodesy.of(CrsResolver.parse("EPSG:3035")), 1));
  }
}
