package org.relievo.io.internal.format.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.relievo.io.PointBatch;

class EarClipperTest {
  @Test
  void aConvexPolygonBecomesAFan() {
    PointBatch square = polygon(List.of(0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0, 1.0), 0);
    int[] triangles = new EarClipper(square).triangulate(face(4), 0, 4);
    assertArrayEquals(new int[] {0, 1, 2, 0, 2, 3}, Arrays.copyOf(triangles, 6));
  }

  @Test
  void starsAreCoveredExactlyInAnyPlane() {
    Random random = new Random(1);
    for (int trial = 0; trial < 600; trial++) {
      int corners = trial == 0 ? 3000 : 4 + random.nextInt(60);
      double winding = random.nextBoolean() ? 1 : -1;
      List<Double> outline = new ArrayList<>();
      for (int i = 0; i < corners; i++) {
        double radius = 0.1 + random.nextDouble();
        outline.add(radius * Math.cos(2 * Math.PI * i / corners));
        outline.add(radius * Math.sin(2 * Math.PI * i / corners) * winding);
      }
      assertCovered(outline, trial % 3);
    }
  }

  /** Walls on a grid are full of collinear and repeated corners. */
  @Test
  void skylinesWithWindowsAreCoveredExactly() {
    Random random = new Random(2);
    for (int trial = 0; trial < 2000; trial++) {
      int bays = 1 + random.nextInt(8);
      List<Double> outline = new ArrayList<>(List.of(0.0, 0.0));
      for (double x = 1; x < 3 * bays; x += 3) {
        outline.addAll(List.of(x, 0.0));
        if (random.nextBoolean()) {
          outline.addAll(List.of(x, 1.0, x, 2.0, x + 1, 2.0, x + 1, 1.0, x, 1.0, x, 0.0));
        }
      }
      outline.addAll(List.of(3.0 * bays, 0.0));
      for (double x = 3 * bays; x > 0; x--) {
        double height = 3 + random.nextInt(3);
        outline.addAll(List.of(x, height, x - 1, height));
      }
      Collections.rotate(outline, 2 * random.nextInt(outline.size()));
      assertCovered(outline, trial % 3);
    }
  }

  @Test
  void aLongRaggedOutlineIsFinishedExactly() {
    Random random = new Random(4);
    List<Double> outline = new ArrayList<>();
    int corners = 30_000;
    for (int i = 0; i < corners; i++) {
      double radius = 1 + 0.001 * random.nextDouble();
      outline.add(radius * Math.cos(2 * Math.PI * i / corners));
      outline.add(radius * Math.sin(2 * Math.PI * i / corners));
    }
    assertCovered(outline, 0);
  }

  @Test
  void selfIntersectingPolygonsUseEveryCorner() {
    Random random = new Random(3);
    for (int corners : new int[] {4, 5, 17, 200, 5000}) {
      List<Double> outline = new ArrayList<>(random.doubles(2 * corners).boxed().toList());
      outline.set(2, corners == 17 ? Double.NaN : 0);
      int[] triangles = new EarClipper(polygon(outline, 0)).triangulate(face(corners), 0, corners);
      assertEquals(corners, Arrays.stream(triangles, 0, 3 * (corners - 2)).distinct().count());
    }
  }

  /** Triangles that all wind as the outline does, and add up to its area, cover it exactly. */
  private static void assertCovered(List<Double> outline, int plane) {
    int corners = outline.size() / 2;
    int[] t = new EarClipper(polygon(outline, plane)).triangulate(face(corners), 0, corners);
    double whole = 0;
    for (int i = 2; i < corners; i++) {
      whole += area(outline, 0, i - 1, i);
    }
    double sum = 0;
    for (int i = 0; i < 3 * (corners - 2); i += 3) {
      double area = area(outline, t[i], t[i + 1], t[i + 2]);
      assertTrue(area * whole > -1e-9, outline::toString);
      sum += area;
    }
    assertEquals(whole, sum, 1e-9);
  }

  private static double area(List<Double> p, int a, int b, int c) {
    return (p.get(2 * b) - p.get(2 * a)) * (p.get(2 * c + 1) - p.get(2 * a + 1))
        - (p.get(2 * b + 1) - p.get(2 * a + 1)) * (p.get(2 * c) - p.get(2 * a));
  }

  private static PointBatch polygon(List<Double> outline, int plane) {
    PointBatch points = new PointBatch(List.of(), outline.size() / 2);
    points.setSize(points.capacity());
    double[][] axes = {points.x(), points.y(), points.z()};
    for (int i = 0; i < points.size(); i++) {
      axes[plane][i] = 500_000 + outline.get(2 * i);
      axes[(plane + 1) % 3][i] = 6_000_000 + outline.get(2 * i + 1);
    }
    return points;
  }

  private static PolygonList face(int corners) {
    PolygonList faces = new PolygonList();
    for (int i = 0; i < corners; i++) {
      faces.addCorner(i);
    }
    faces.endFace();
    return faces;
  }
}
