package org.relievo.processing.internal.surface;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.processing.internal.surface.Clouds.at;
import static org.relievo.processing.internal.surface.Clouds.onSphere;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointBatch;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SolidSurfaceTest {
  @TempDir Path scratch;

  private Built mesh(PointBatch points, double... toward) {
    SolidSurface surface = new SolidSurface(Clouds.resources(2, 1 << 28, scratch));
    surface.add(points);
    return Built.of(points, surface.triangulate(toward.length == 0 ? null : toward));
  }

  private static void assertClosed(Built built, int euler, double volume, double tolerance) {
    assertEquals(0, built.openEdges());
    assertEquals(euler, built.euler());
    assertEquals(volume, built.volume(), tolerance * volume);
  }

  @Test
  void randomSphereIsClosedNearAndFarFromTheOrigin() {
    for (double east : new double[] {0, 5_400_000}) {
      Built built = mesh(Clouds.of(5000, (i, r) -> onSphere(r, 1, east)));
      assertClosed(built, 2, 4 * Math.PI / 3, 0.005);
      assertEquals(4 * Math.PI, built.area(), 0.03);
      assertTrue(built.vertices() > 4990, built.vertices() + " vertices");
    }
  }

  @Test
  void torusKeepsItsHole() {
    Built built =
        mesh(
            Clouds.of(
                8000,
                (i, r) -> {
                  double u = 2 * Math.PI * r.nextDouble();
                  double v = 2 * Math.PI * r.nextDouble();
                  double out = 2 + 0.7 * Math.cos(v);
                  return at(out * Math.cos(u), out * Math.sin(u), 0.7 * Math.sin(v));
                }));
    assertClosed(built, 0, 2 * Math.PI * Math.PI * 2 * 0.49, 0.01);
    assertEquals(4 * Math.PI * Math.PI * 2 * 0.7, built.area(), 0.3);
  }

  @Test
  void noisySphereIsClosedAndUsesItsPoints() {
    Built built = mesh(Clouds.of(8000, (i, r) -> onSphere(r, 1 + 0.015 * r.nextGaussian(), 0)));
    assertClosed(built, 2, 4 * Math.PI / 3, 0.01);
    assertTrue(built.vertices() > 7800, built.vertices() + " vertices");
  }

  @Test
  void gridOnACubeIsClosedDespiteCreasesAndDuplicates() {
    Built built =
        mesh(
            Clouds.of(
                6 * 400,
                (i, r) -> {
                  double[] point = new double[3];
                  point[i / 800] = i / 400 % 2 * 19;
                  point[(i / 800 + 1) % 3] = i % 20;
                  point[(i / 800 + 2) % 3] = i / 20 % 20;
                  return point;
                }));
    assertClosed(built, 2, 19 * 19 * 19, 0.005);
  }

  @Test
  void spheresOfDifferentDensityAreEachWoundOutward() {
    Built built =
        mesh(Clouds.of(4500, (i, r) -> i < 4000 ? onSphere(r, 1, 0) : onSphere(r, 1, 10)));
    assertClosed(built, 4, 8 * Math.PI / 3, 0.02);
  }

  @Test
  void sheetFacesUpWithItsSmallHoleClosedAndItsGapOpen() {
    PointBatch points =
        Clouds.of(
            6400,
            (i, r) -> {
              int x = i % 80;
              int y = i / 80;
              boolean missing = Math.hypot(x - 15, y - 15) < 5 || Math.hypot(x - 50, y - 50) < 15;
              return missing ? null : at(x, y, 0);
            });
    Built built = mesh(points);
    assertEquals(0, built.euler());
    assertEquals(79 * 79 - Math.PI * 225, built.area(), 40);
    assertTrue(built.faces().stream().allMatch(face -> built.normal(face).z >= 0));
    Built below = mesh(points, 40, 40, -500);
    assertTrue(below.faces().stream().allMatch(face -> below.normal(face).z <= 0));
  }

  @Test
  void roomFacesAScannerInsideIt() {
    assertTrue(mesh(Clouds.of(1000, (i, r) -> onSphere(r, 1, 0)), 0.1, 0, 0).volume() < -4);
  }

  @Test
  void threePointsMakeOneTriangle() {
    assertEquals(0.5, mesh(Clouds.of(3, (i, r) -> at(i % 2, i / 2, 0))).area(), 1e-12);
  }

  @Test
  void aVolumeOfPointsStillGivesManifoldEdges() {
    Built built =
        mesh(Clouds.of(4000, (i, r) -> at(r.nextDouble(), r.nextDouble(), r.nextDouble())));
    assertEquals(3 * built.faces().size(), built.edges().size());
    assertTrue(built.faces().size() > 100);
  }
}
