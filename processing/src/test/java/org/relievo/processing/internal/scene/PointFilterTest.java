package org.relievo.processing.internal.scene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.vector.Polygon2D;
import org.relievo.processing.internal.scene.PointFilter.ReturnFilter;

/** Tests filtering by class, return, box and polygon. */
class PointFilterTest {
  /** Class, return, returns and withheld, for points at x = 0, 1, 2 and so on. */
  private static final int[][] POINTS = {
    {2, 1, 1, 0},
    {5, 1, 3, 0},
    {5, 2, 3, 0},
    {2, 3, 3, 0},
    {7, 1, 1, 0},
    {18, 1, 1, 0},
    {2, 1, 1, 1},
    {1, 0, 0, 0}
  };

  private static List<Integer> kept(PointFilter filter) {
    PointBatch batch =
        new PointBatch(
            Stream.of("classification", "return_number", "number_of_returns", "withheld")
                .map(name -> new Attribute(name, Attribute.Type.UINT8))
                .toList(),
            POINTS.length);
    batch.setSize(POINTS.length);
    for (int i = 0; i < POINTS.length; i++) {
      batch.x()[i] = i;
      for (int column = 0; column < 4; column++) {
        batch.columns().get(column).set(i, POINTS[i][column]);
      }
    }
    filter.apply(batch);
    return Arrays.stream(batch.x(), 0, batch.size()).mapToObj(x -> (int) x).toList();
  }

  private static BitSet classes(long mask) {
    return BitSet.valueOf(new long[] {mask});
  }

  @Test
  void noiseIsHiddenUnlessAskedFor() {
    assertEquals(8, kept(PointFilter.ALL).size());
    assertEquals(
        List.of(0, 1, 2, 3, 7), kept(new PointFilter(null, ReturnFilter.ALL, null, null, false)));
    assertEquals(
        List.of(0, 3, 4),
        kept(new PointFilter(classes(1 << 2 | 1 << 7), ReturnFilter.ALL, null, null, false)));
  }

  @Test
  void unnumberedReturnIsBothFirstAndLast() {
    assertEquals(
        List.of(0, 1, 7), kept(new PointFilter(null, ReturnFilter.FIRST, null, null, false)));
    assertEquals(
        List.of(0, 3, 7), kept(new PointFilter(null, ReturnFilter.LAST, null, null, false)));
  }

  @Test
  void edgesOfBoxesAndRegionsAreInside() {
    double[] box = {1, 0, 0, 3, 0, 0};
    assertEquals(
        List.of(1, 2, 3),
        kept(new PointFilter(null, ReturnFilter.ALL, BoundingBox.of(box), null, true)));
    PolygonRegion square =
        new PolygonRegion(
            "r",
            List.of(new Polygon2D(List.of(new double[] {2, 0, 4, 0, 4, -2, 2, -2}))),
            List.of());
    assertEquals(
        List.of(2, 3, 4), kept(new PointFilter(null, ReturnFilter.ALL, null, square, true)));
  }

  @Test
  void sourceWithoutClassesIsRefusedRatherThanPassed() {
    PointFilter ground = new PointFilter(classes(4), ReturnFilter.ALL, null, null, true);
    MemorySource bare = MemorySource.ofCloud("a.ply", new PointBatch(List.of(), 0));
    assertTrue(
        assertThrows(RelievoException.class, () -> ground.requireAttributes(bare))
            .getMessage()
            .startsWith("a.ply: "));
  }

  private static double[] star(Random random, int corners, double inner, double outer) {
    double[] ring = new double[2 * corners];
    for (int i = 0; i < corners; i++) {
      double radius = random.nextDouble(inner, outer);
      ring[2 * i] = 0.5 + radius * Math.cos(2 * Math.PI * i / corners);
      ring[2 * i + 1] = 0.5 + radius * Math.sin(2 * Math.PI * i / corners);
    }
    return ring;
  }

  @Test
  void regionWithAHoleAgreesWithJava2d() {
    Random random = new Random(3);
    List<double[]> rings = List.of(star(random, 60, 0.25, 0.5), star(random, 5, 0.1, 0.2));
    Path2D.Double reference = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (double[] ring : rings) {
      reference.moveTo(ring[0], ring[1]);
      for (int i = 2; i < ring.length; i += 2) {
        reference.lineTo(ring[i], ring[i + 1]);
      }
      reference.closePath();
    }
    PolygonRegion region = new PolygonRegion("r", List.of(new Polygon2D(rings)), List.of());
    for (int i = 0; i < 5000; i++) {
      double x = random.nextDouble(-0.1, 1.1);
      double y = random.nextDouble(-0.1, 1.1);
      assertEquals(reference.contains(x, y), region.contains(x, y));
    }
  }
}
