package org.relievo.processing.internal.surface;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.processing.internal.surface.MeshingFixtures.at;
import static org.relievo.processing.internal.surface.MeshingFixtures.onSphere;

import java.nio.file.Path;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointBatch;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BallPivotingMesherTest {
  @TempDir Path scratch;

  private MeasuredMesh mesh(PointBatch points, double... viewpoint) {
    BallPivotingMesher surface =
        new BallPivotingMesher(MeshingFixtures.resources(2, 1 << 28, scratch));
    surface.add(points);
    return MeasuredMesh.of(
        points,
        surface.triangulate(
            viewpoint.length == 0 ? null : new Vector3d(viewpoint), number -> null));
  }

  private static void assertClosed(
      MeasuredMesh mesh, int eulerCharacteristic, double volume, double tolerance) {
    assertEquals(0, mesh.boundaryEdges());
    assertEquals(eulerCharacteristic, mesh.eulerCharacteristic());
    assertEquals(volume, mesh.volume(), tolerance * volume);
  }

  @Test
  void randomSphereIsClosedNearAndFarFromTheOrigin() {
    for (double east : new double[] {0, 5_400_000}) {
      MeasuredMesh mesh = mesh(MeshingFixtures.of(5000, (i, r) -> onSphere(r, 1, east)));
      assertClosed(mesh, 2, 4 * Math.PI / 3, 0.005);
      assertEquals(4 * Math.PI, mesh.area(), 0.03);
      assertTrue(mesh.vertices() > 4990, mesh.vertices() + " vertices");
    }
  }

  @Test
  void torusKeepsItsHole() {
    MeasuredMesh mesh =
        mesh(
            MeshingFixtures.of(
                8000,
                (i, r) -> {
                  double u = 2 * Math.PI * r.nextDouble();
                  double v = 2 * Math.PI * r.nextDouble();
                  double out = 2 + 0.7 * Math.cos(v);
                  return at(out * Math.cos(u), out * Math.sin(u), 0.7 * Math.sin(v));
                }));
    assertClosed(mesh, 0, 2 * Math.PI * Math.PI * 2 * 0.49, 0.01);
    assertEquals(4 * Math.PI * Math.PI * 2 * 0.7, mesh.area(), 0.3);
  }

  @Test
  void noisySphereIsClosedAndUsesItsPoints() {
    MeasuredMesh mesh =
        mesh(MeshingFixtures.of(8000, (i, r) -> onSphere(r, 1 + 0.015 * r.nextGaussian(), 0)));
    assertClosed(mesh, 2, 4 * Math.PI / 3, 0.01);
    assertTrue(mesh.vertices() > 7800, mesh.vertices() + " vertices");
  }

  @Test
  void gridOnACubeIsClosedDespiteCreasesAndDuplicates() {
    MeasuredMesh mesh =
        mesh(
            MeshingFixtures.of(
                6 * 400,
                (i, r) -> {
                  double[] point = new double[3];
                  point[i / 800] = i / 400 % 2 * 19;
                  point[(i / 800 + 1) % 3] = i % 20;
                  point[(i / 800 + 2) % 3] = i / 20 % 20;
                  return point;
                }));
    assertClosed(mesh, 2, 19 * 19 * 19, 0.005);
  }

  @Test
  void spheresOfDifferentDensityAreEachWoundOutward() {
    MeasuredMesh mesh =
        mesh(MeshingFixtures.of(4500, (i, r) -> i < 4000 ? onSphere(r, 1, 0) : onSphere(r, 1, 10)));
    assertClosed(mesh, 4, 8 * Math.PI / 3, 0.02);
  }

  @Test
  void sheetFacesUpWithItsSmallHoleClosedAndItsGapOpen() {
    PointBatch points =
        MeshingFixtures.of(
            6400,
            (i, r) -> {
              int x = i % 80;
              int y = i / 80;
              boolean missing = Math.hypot(x - 15, y - 15) < 5 || Math.hypot(x - 50, y - 50) < 15;
              return missing ? null : at(x, y, 0);
            });
    MeasuredMesh mesh = mesh(points);
    assertEquals(0, mesh.eulerCharacteristic());
    assertEquals(79 * 79 - Math.PI * 225, mesh.area(), 40);
    assertTrue(mesh.faces().stream().allMatch(face -> mesh.normal(face).z >= 0));
    MeasuredMesh below = mesh(points, 40, 40, -500);
    assertTrue(below.faces().stream().allMatch(face -> below.normal(face).z <= 0));
  }

  @Test
  void roomFacesAScannerInsideIt() {
    assertTrue(
        mesh(MeshingFixtures.of(1000, (i, r) -> onSphere(r, 1, 0)), 0.1, 0, 0).volume() < -4);
  }

  @Test
  void threePointsMakeOneTriangle() {
    assertEquals(0.5, mesh(MeshingFixtures.of(3, (i, r) -> at(i % 2, i / 2, 0))).area(), 1e-12);
  }

  @Test
  void aVolumeOfPointsStillGivesManifoldEdges() {
    MeasuredMesh mesh =
        mesh(
            MeshingFixtures.of(4000, (i, r) -> at(r.nextDouble(), r.nextDouble(), r.nextDouble())));
    assertEquals(3 * mesh.faces().size(), mesh.edges().size());
    assertTrue(mesh.faces().size() > 100);
  }
}
