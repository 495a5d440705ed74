package org.relievo.processing.internal.surface;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.processing.internal.surface.MeshingFixtures.at;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointBatch;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DelaunayMesherTest {
  private static final double EAST = 512_345.678;
  private static final double NORTH = 5_412_345.678;
  private static final int ONE_TILE = Integer.MAX_VALUE;

  @TempDir Path scratch;

  private MeasuredMesh mesh(
      PointBatch points, ProjectionPlane plane, double maxEdge, int tilePoints, long memory) {
    MeshingResources resources = MeshingFixtures.resources(3, memory, scratch);
    try (DelaunayMesher surface =
        new DelaunayMesher(MeshingFixtures.sample(points), plane, maxEdge, resources, tilePoints)) {
      surface.add(points.copy());
      return MeasuredMesh.of(points, surface.triangulate(surface.edgeLimit()));
    }
  }

  private MeasuredMesh mesh(PointBatch points, double maxEdge, int tilePoints) {
    return mesh(points, ProjectionPlane.HORIZONTAL, maxEdge, tilePoints, 1 << 28);
  }

  private static PointBatch grid(int side, double step) {
    return MeshingFixtures.of(
        side * side,
        (i, r) -> at(EAST + i % side * step, NORTH + Math.floorDiv(i, side) * step, 0));
  }

  @Test
  void hasExactlyTheSmallTrianglesWithEmptyCircumcircles() {
    PointBatch points =
        MeshingFixtures.of(
            250, (i, r) -> at(EAST + r.nextDouble(), NORTH + r.nextDouble(), r.nextDouble()));
    Set<List<Integer>> expected = new HashSet<>();
    for (int a = 0; a < points.size(); a++) {
      for (int b = a + 1; b < points.size(); b++) {
        for (int c = a + 1; c < points.size(); c++) {
          if (isSmallAndEmpty(points, a, b, c, 0.12)) {
            expected.add(List.of(a, b, c));
          }
        }
      }
    }
    assertTrue(expected.size() > 250);
    assertEquals(expected, new HashSet<>(mesh(points, 0.12, 20).faces()));
  }

  private static boolean isSmallAndEmpty(PointBatch points, int a, int b, int c, double limit) {
    double[] x = points.x();
    double[] y = points.y();
    double bx = x[b] - x[a];
    double by = y[b] - y[a];
    double cx = x[c] - x[a];
    double cy = y[c] - y[a];
    double turn = 2 * (bx * cy - by * cx);
    double ab = bx * bx + by * by;
    double ac = cx * cx + cy * cy;
    if (turn <= 0 || Math.max(ab, ac) > limit * limit || Math.hypot(bx - cx, by - cy) > limit) {
      return false;
    }
    double centerX = (cy * ab - by * ac) / turn;
    double centerY = (bx * ac - cx * ab) / turn;
    double radius = Math.hypot(centerX, centerY);
    for (int i = 0; i < points.size(); i++) {
      if (Math.hypot(x[i] - x[a] - centerX, y[i] - y[a] - centerY) < radius - 1e-12) {
        return false;
      }
    }
    return radius <= limit;
  }

  @Test
  void tilesOfARegularGridJoinWithoutGapsOrOverlaps() {
    for (double step : new double[] {1, 0.1, 0.003}) {
      PointBatch points = grid(70, step);
      MeasuredMesh tiled = mesh(points, 0, 200);
      assertEquals(2 * 69 * 69, tiled.faces().size());
      assertEquals(4 * 69, tiled.boundaryEdges());
      assertTrue(
          tiled.faces().stream()
              .allMatch(face -> Math.abs(tiled.normal(face).z / (step * step) - 0.5) < 1e-5));
      assertEquals(new HashSet<>(mesh(points, 0, ONE_TILE).faces()), new HashSet<>(tiled.faces()));
    }
  }

  @Test
  void unevenTilesOnDiskEqualOneTileInMemory() {
    PointBatch points =
        MeshingFixtures.of(
            12_000,
            (i, r) ->
                at(
                    EAST + Math.round(2000 * r.nextGaussian()) / 100.0,
                    NORTH + Math.round(300 * r.nextGaussian()) / 100.0,
                    r.nextInt(3)));
    MeshingResources littleMemory = MeshingFixtures.resources(2, 1, scratch);
    try (DelaunayMesher whole =
            new DelaunayMesher(
                MeshingFixtures.sample(points),
                ProjectionPlane.HORIZONTAL,
                0,
                littleMemory,
                ONE_TILE);
        DelaunayMesher tiled =
            new DelaunayMesher(
                MeshingFixtures.sample(points), ProjectionPlane.HORIZONTAL, 0, littleMemory, 400)) {
      whole.add(points.copy());
      tiled.add(points.copy());
      EdgeLengthLimit limit = whole.edgeLimit();
      assertTrue(limit.maximum() > 2 * limit.typical());
      List<List<Integer>> faces = MeasuredMesh.of(points, tiled.triangulate(limit)).faces();
      assertEquals(new HashSet<>(mesh(points, 0, ONE_TILE).faces()), new HashSet<>(faces));
      assertTrue(faces.size() > 23_000);
    }
    assertEquals(0, scratch.toFile().list().length);
  }

  @Test
  void aRealGapStaysOpenAndRandomSpacingLeavesNoOther() {
    PointBatch points =
        MeshingFixtures.of(
            10_000,
            (i, r) -> {
              double x = 100 * r.nextDouble();
              double y = 100 * r.nextDouble();
              return Math.hypot(x - 50, y - 50) < 12 ? null : at(x, y, 0);
            });
    MeasuredMesh mesh = mesh(points, 0, 1500);
    assertEquals(0, mesh.eulerCharacteristic());
    assertEquals(10_000 - Math.PI * 144, mesh.area(), 120);
    assertEquals(1, mesh(points, 30, 1500).eulerCharacteristic());
  }

  @Test
  void keepsTheHighestOfStackedPoints() {
    PointBatch points = MeshingFixtures.of(300, (i, r) -> at(i % 10, i / 10 % 10, i / 100 % 2));
    MeasuredMesh mesh = mesh(points, 0, 40);
    assertEquals(81, mesh.area(), 1e-9);
    assertTrue(mesh.faces().stream().flatMap(List::stream).allMatch(i -> i / 100 == 1));
  }

  @Test
  void farOutliersChangeNothing() {
    PointBatch points = grid(20, 1);
    PointBatch withOutliers =
        MeshingFixtures.of(
            405,
            (i, r) ->
                i < 400
                    ? at(points.x()[i], points.y()[i], 0)
                    : at(Math.pow(-1e60, i - 400), i % 2 * 3e38, 0));
    assertEquals(
        new HashSet<>(mesh(points, 2, ONE_TILE).faces()),
        new HashSet<>(mesh(withOutliers, 2, ONE_TILE).faces()));
  }

  @Test
  void collinearPointsGiveNoTriangleHoweverLongTheLimit() {
    PointBatch row =
        MeshingFixtures.of(5000, (i, r) -> at(EAST + 0.3 * i, NORTH + 0.7 * i, r.nextDouble()));
    assertEquals(List.of(), mesh(row, 0, 1000).faces());
    assertEquals(List.of(), mesh(row, 1e9, 1000).faces());
  }

  @Test
  void aWallFacesItsViewpoint() {
    PointBatch wall =
        MeshingFixtures.of(
            900, (i, r) -> at(EAST + 0.6 * (i % 30), NORTH + 0.8 * (i % 30), i / 30));
    CloudShape shape = new CloudShape(MeshingFixtures.sample(wall).points());
    for (int side = -1; side <= 1; side += 2) {
      MeasuredMesh mesh =
          mesh(
              wall,
              shape.bestFitPlane(new Vector3d(at(EAST + 50 * side, NORTH, 0))),
              0,
              100,
              1 << 28);
      assertEquals(29 * 29, mesh.area(), 1e-5);
      for (List<Integer> face : mesh.faces()) {
        assertFalse(mesh.normal(face).x * side <= 0);
      }
    }
  }
}
