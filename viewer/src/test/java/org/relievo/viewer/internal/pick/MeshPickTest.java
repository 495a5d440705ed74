package org.relievo.viewer.internal.pick;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Intersectiond;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.internal.MemorySource;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Frames;

class MeshPickTest {
  private static final int NOISE = 7;
  private static final PointFilter NO_NOISE =
      new PointFilter(null, PointFilter.Returns.ALL, null, null, false);

  private static PointSource mesh(Studio studio, int... triangles) {
    return MemorySource.ofMesh("mesh", new Mesh(studio.take(), triangles));
  }

  /** Over pixels 100 to 200 each way, with classes 1 to 4 at its corners. */
  private static PointSource square(Studio studio, double depth) {
    for (int corner = 0; corner < 4; corner++) {
      studio.add(corner % 2 == 0 ? 100 : 200, corner < 2 ? 100 : 200, depth, 1 + corner);
    }
    return mesh(studio, 0, 1, 3, 0, 3, 2);
  }

  /** Over pixels 150 to 250 each way. */
  private static PointSource lattice(Studio studio, int spacing, double depth) {
    for (int x = 150; x <= 250; x += spacing) {
      for (int y = 150; y <= 250; y += spacing) {
        studio.add(x, y, depth, 2);
      }
    }
    return Clouds.source(studio.take());
  }

  @ParameterizedTest
  @EnumSource
  void spotIsOnTheNearestTriangleWhoseCornersAllShow(Frames frames) {
    Studio studio = new Studio(frames, frames.ordinal() % 2 == 1);
    Random random = new Random(3);
    for (int i = 0; i < 3000; i++) {
      Random centre = new Random(i / 3 * 0x9E3779B97F4A7C15L);
      studio.add(
          centre.nextDouble(400) + random.nextDouble(-30, 30),
          centre.nextDouble(400) + random.nextDouble(-30, 30),
          centre.nextDouble(-500, 500) + random.nextDouble(-90, 90),
          random.nextInt(10) == 0 ? NOISE : 2);
    }
    List<double[]> rows = List.copyOf(studio.rows);
    List<Vector3d> corners = rows.stream().map(frames.frame()::toWorking).toList();
    Picker picker = studio.picker(NO_NOISE, mesh(studio, IntStream.range(0, 3000).toArray()));
    int hits = 0;
    for (int round = 0; round < 300; round++) {
      double x = random.nextDouble(400);
      double y = random.nextDouble(400);
      Vector3d from = studio.at(x, y, -1000);
      Vector3d way = studio.at(x, y, 1000).sub(from);
      int nearest = -1;
      double least = 1;
      for (int i = 0; i < 3000; i += 3) {
        double share =
            Intersectiond.intersectRayTriangle(
                from, way, corners.get(i), corners.get(i + 1), corners.get(i + 2), 1e-12);
        if (share > 0
            && share < least
            && rows.subList(i, i + 3).stream().allMatch(row -> row[3] != NOISE)) {
          least = share;
          nearest = i / 3;
        }
      }
      Hit.Spot spot = (Hit.Spot) studio.pick(picker, x, y);
      assertEquals(nearest, spot == null ? -1 : spot.triangle());
      if (spot != null) {
        hits++;
        assertEquals(0, from.fma(least, way).distance(spot.working()), 1e-6);
        assertEquals(0, frames.frame().toWorking(spot.file()).distance(spot.working()), 2e-8);
      }
    }
    assertTrue(hits > 100 && hits < 290, "" + hits);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noLineSlipsThroughASharedEdge(boolean perspective) {
    Studio studio = new Studio(Frames.UTM, perspective);
    Picker picker = studio.picker(NO_NOISE, square(studio, 0));
    for (int along = 101; along < 200; along++) {
      assertNotNull(studio.pick(picker, along, along));
    }
  }

  @Test
  void quantitiesAreBlendedAndCodesAreTheNearestCorners() {
    Studio studio = new Studio(Frames.UTM, true);
    Picker picker = studio.picker(NO_NOISE, square(studio, 0));
    Hit.Spot spot = (Hit.Spot) requireNonNull(studio.pick(picker, 190, 130));
    assertEquals(0, new Vector3d(spot.weights()).distance(0.1, 0.6, 0.3), 1e-8);
    Map<String, Double> values = picker.attributes(spot);
    assertEquals(2.0, values.get("classification"));
    assertEquals(0.6 * 1 + 0.3 * 3, requireNonNull(values.get("gps_time")), 1e-8);
  }

  @Test
  void meshHidesACloudExceptBesideIt() {
    Studio studio = new Studio(Frames.UTM, true);
    Picker picker = studio.picker(NO_NOISE, lattice(studio, 2, 200), square(studio, 0));
    assertEquals(1, requireNonNull(studio.pick(picker, 170, 170)).layer());
    assertEquals(1, requireNonNull(studio.pick(picker, 199.5, 170)).layer());
    Hit beside = requireNonNull(studio.pick(picker, 200.5, 170));
    assertTrue(studio.seen(beside.file()).x > 199.99);
    assertEquals(0, beside.layer());
  }

  @Test
  void cloudHidesAMeshEvenBetweenItsPoints() {
    Studio studio = new Studio(Frames.UTM, true);
    Picker picker = studio.picker(NO_NOISE, square(studio, 200), lattice(studio, 20, 0));
    assertEquals(1, requireNonNull(studio.pick(picker, 173, 173)).layer());
    assertNull(studio.pick(picker, 180, 180));
    assertEquals(0, requireNonNull(studio.pick(picker, 140, 180)).layer());
  }

  @Test
  void pointsOnAMeshWinWithinReach() {
    Studio studio = new Studio(Frames.UTM, true);
    Picker picker = studio.picker(NO_NOISE, square(studio, 0), lattice(studio, 20, 0));
    assertEquals(1, requireNonNull(studio.pick(picker, 173, 173)).layer());
    assertEquals(0, requireNonNull(studio.pick(picker, 180, 180)).layer());
  }
}
