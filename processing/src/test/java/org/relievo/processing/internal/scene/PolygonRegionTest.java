package org.relievo.processing.internal.scene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relievo.io.internal.vector.Polygon2D;

class PolygonRegionTest {
  private static double[] box(double x, double y, double side) {
    return new double[] {x, y, x + side, y, x + side, y + side, x, y + side};
  }

  private static Polygon2D polygon(double[]... rings) {
    return new Polygon2D(List.of(rings));
  }

  private static PolygonRegion region(Polygon2D... polygons) {
    return new PolygonRegion("r.geojson", List.of(polygons), List.of());
  }

  @Test
  void overlappingPolygonsAddUpAndFillHoles() {
    PolygonRegion region = region(polygon(box(0, 0, 10), box(2, 2, 4)), polygon(box(4, 4, 10)));
    assertTrue(region.contains(8, 8) && region.contains(5, 5) && region.contains(2, 3));
    assertFalse(region.contains(3, 3) || region.contains(12, 1));
    assertEquals(List.of(), region.warnings());
  }

  @Test
  void invalidPolygonsAreRepairedWithAWarning() {
    PolygonRegion bowTie = region(polygon(new double[] {0, 0, 10, 10, 10, 0, 0, 10}));
    assertTrue(bowTie.contains(1, 5) && bowTie.contains(9, 5) && !bowTie.contains(5, 1));
    assertTrue(bowTie.warnings().get(0).startsWith("r.geojson: has 1 invalid polygon"));
    assertTrue(region(polygon(new double[] {0, 0, 9, 0, 0, 9, 0, 0, 9, 0, 0, 9})).contains(2, 2));
    PolygonRegion holes = region(polygon(box(0, 0, 10), box(2, 2, 4), box(4, 4, 4)));
    assertTrue(holes.contains(1, 1) && !holes.contains(5, 5) && !holes.contains(7, 7));
    assertFalse(region(polygon(new double[] {0, 0, 1, 1, 2, 2})).contains(1, 0));
  }

  @Test
  void manyParcelsAgreeWithArithmetic() {
    PolygonRegion parcels =
        region(
            IntStream.range(0, 2500)
                .mapToObj(i -> polygon(box(2 * (i % 50), 2 * Math.floorDiv(i, 50), 1.5)))
                .toArray(Polygon2D[]::new));
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      double x = random.nextInt(800) / 8.0;
      double y = random.nextDouble(100);
      assertEquals(x % 2 <= 1.5 && y % 2 <= 1.5, parcels.contains(x, y));
    }
  }
}
